-- One row per (period of the shared burden, indicator), with the weight that carries it.
with impact as (
    select
        starts_at,
        ends_at,
        wall_start,
        burden_period,
        indicator_id,
        sum(quantity * per_unit) as value
    from burden_match
    inner join rate using (key_id)
    group by all
),

carrier as (
    select starts_at, ends_at, sum(weight) as weight
    from period_span
    inner join span_weight using (span_id)
    group by all
)

select impact.*, coalesce(carrier.weight, 0) as weight, carrier.starts_at is null as is_empty
from impact
left join carrier using (starts_at, ends_at)
