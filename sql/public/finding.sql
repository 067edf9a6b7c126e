-- One row per (dataset, check_name, flowable, detail): what the checks suspect.
create or replace view v1.finding as
with finding as (
    select 'bad_check_digit' as check_name, * from checks.bad_check_digit
    union all by name
    select 'changed_property' as check_name, * from checks.changed_property
    union all by name
    select 'conflicting_rows' as check_name, * from checks.conflicting_rows
    union all by name
    select 'damaged_cas' as check_name, * from checks.damaged_cas
    union all by name
    select 'foreign_cas' as check_name, * from checks.foreign_cas
    union all by name
    select 'name_clash' as check_name, * from checks.name_clash
    union all by name
    select 'unapplied_rule' as check_name, * from checks.unapplied_rule
    union all by name
    select 'undecided' as check_name, * from checks.undecided
),

-- These checks carry the name themselves (see checks.named).
named as (
    select dataset.name as dataset, finding.*
    from core.dataset as dataset
    inner join finding using (dataset_id)
    where dataset.is_current
    union all by name
    select 'cas_clash' as check_name, * from checks.cas_clash
    union all by name
    select 'conflicting_factors' as check_name, * from checks.conflicting_factors
    union all by name
    select 'crossed_context' as check_name, * from checks.crossed_context
    union all by name
    select 'duplicate_flow' as check_name, * from checks.duplicate_flow
    union all by name
    select 'missing_sibling' as check_name, * from checks.missing_sibling
    union all by name
    select 'moved_medium' as check_name, * from checks.moved_medium
    union all by name
    select 'odd_conversion' as check_name, * from checks.odd_conversion
    union all by name
    select 'other_cas' as check_name, * from checks.other_cas
    union all by name
    select 'other_substance' as check_name, * from checks.other_substance
    union all by name
    select 'scattered_flowable' as check_name, * from checks.scattered_flowable
    union all by name
    select 'uncovered_context' as check_name, * from checks.uncovered_context
    union all by name
    select 'wrong_formula' as check_name, * from checks.wrong_formula
    union all by name
    select 'displaced_return' as check_name, * from checks.displaced_return
    union all by name
    select 'one_sided_indicator' as check_name, * from checks.one_sided_indicator
    union all by name
    select 'one_sided_inventory' as check_name, * from checks.one_sided_inventory
    union all by name
    select 'counted_twice' as check_name, * from checks.counted_twice
    union all by name
    select 'outlying_score' as check_name, * from checks.outlying_score
    union all by name
    select 'unsound_table' as check_name, * from checks.unsound_table
    union all by name
    select 'stale_id' as check_name, * from checks.stale_id
    union all by name
    select 'changed_name' as check_name, * from checks.changed_name
    union all by name
    select 'unknown_id' as check_name, * from checks.unknown_id
    union all by name
    select 'blank_conversion' as check_name, * from checks.blank_conversion
    union all by name
    -- The four checks of balances, in one pass.
    select 'warning' as severity, * from checks.broken_balance
)

select dataset, severity, check_name, flowable, len(flow_ids) as flows, detail, flow_ids, excess
from named;

comment on view v1.finding is
'One row per (dataset, check_name, flowable, detail): what the checks suspect.';
comment on column v1.finding.dataset is 'The list, method, mapping, rule set, inventory or result.';
comment on column v1.finding.severity is 'error, warning or note.';
comment on column v1.finding.check_name is 'The view in the schema checks that found it.';
comment on column v1.finding.flowable is
'The flow, activity or item that it is about; null if it is about a context.';
comment on column v1.finding.flows is 'The number of flows concerned.';
comment on column v1.finding.detail is 'What is suspect, in words.';
comment on column v1.finding.flow_ids is 'Their ids; in a mapping, those of the source flows.';
comment on column v1.finding.excess is
'How far off an amount or a score is, as a ratio; for counted_twice, the number of activities.';
