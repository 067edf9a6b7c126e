-- One row per mapping and name whose rows contradict each other: one pair of flows with two
-- conversion factors, rules that give one source different targets, or a review that refuses
-- what another chooses.
create or replace view checks.conflicting_rows as
with verdict as not materialized (
    select use.*, place, use.rule_type in ('NO_FLOW_MATCH_MANUAL', 'REJECTED_MATCH') as is_refusal
    from core.rule_use as use
    inner join core.rule as rule
        on use.rule_dataset_id = rule.dataset_id and use.rule_position = rule.position
    where rule.verdict is not null
),

conflict as (
    select
        dataset_id,
        source_flow_id,
        format(
            'its rows give one target the factors {} and {}',
            identity.number_text(min(conversion_factor)),
            identity.number_text(max(conversion_factor))
        ) as detail
    from core.match
    where indicator is null and rule_dataset_id = dataset_id
    group by dataset_id, source_flow_id, target_flow_id
    having min(conversion_factor) != max(conversion_factor)
    union all
    select dataset_id, source_flow_id, reason as detail
    from core.match
    where status = 'ambiguous' and rule_dataset_id != dataset_id
    union all
    select dataset_id, flow.flow_id, format('{} refuses what {} chooses', one.place, other.place)
    from verdict as one
    inner join verdict as other using (dataset_id, source_flowable_key)
    inner join core.mapping as mapping using (dataset_id)
    inner join (select dataset_id as source_id, flowable_key, flow_id from core.flow) as flow
        on mapping.source_id = flow.source_id and source_flowable_key = flow.flowable_key
    where
        one.is_refusal
        and not other.is_refusal
        and one.rule_dataset_id != other.rule_dataset_id
        and coalesce(one.target_flowable_key = other.target_flowable_key, true)
        and coalesce(one.source_flow_id = flow.flow_id, true)
        and coalesce(other.source_flow_id = flow.flow_id, true)
)

select
    'error' as severity,
    conflict.dataset_id,
    source.name as flowable,
    list_sort(list_distinct(list(conflict.source_flow_id))) as flow_ids,
    conflict.detail
from conflict
inner join core.mapping as mapping using (dataset_id)
inner join identity.flow as source
    on mapping.source_id = source.dataset_id and conflict.source_flow_id = source.flow_id
group by all;
