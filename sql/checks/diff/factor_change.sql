-- One row per indicator that only one side has or whose unit differs, and per factor of the other
-- indicators that only one side has or that differs by more than the tolerance.
-- `pairs` has the rows of checks.flow_pair, `indicators` those of checks.indicator_pair.
create or replace macro checks.factor_change(pairs, indicators, id_a, id_b, tolerance) as table
with factor as not materialized (
    select dataset_id, flow_id as own_id, indicator as label, location, value from core.factor
    union all
    select dataset_id, flow_id, indicator, location, value from impact.mapped_factor
),

shared as (
    select * from query_table(indicators) where a_label is not null and b_label is not null
),

either as (
    select a_id, b_id, flow_id, name, context, b_label, location, value as a_value
    from (select * from factor where dataset_id = id_a)
    inner join query_table(pairs) on own_id = a_id
    inner join shared on label = a_label
    union all by name
    select a_id, b_id, flow_id, name, context, b_label, location, value as b_value
    from (select * from factor where dataset_id = id_b)
    inner join query_table(pairs) on own_id = b_id
    inner join shared on label = b_label
),

compared as (
    select * exclude (a_value, b_value), sum(a_value) as was, sum(b_value) as becomes
    from either
    group by all
)

select
    case when was is null then 'added' when becomes is null then 'removed' else 'changed' end
        as change,
    'factor' as what,
    flow_id,
    name,
    context,
    b_label as indicator,
    location,
    identity.number_text(was) as a,
    identity.number_text(becomes) as b
from compared
where was is null or becomes is null or checks.relative_change(was, becomes) > tolerance
union all by name
select
    case when a_label is null then 'added' when b_label is null then 'removed' else 'changed' end
        as change,
    'indicator' as what,
    coalesce(b_label, a_label) as indicator,
    a_unit as a,
    b_unit as b
from query_table(indicators)
where a_label is null or b_label is null or a_unit != b_unit;
