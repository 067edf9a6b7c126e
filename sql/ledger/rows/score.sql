-- One row per (posting, indicator). A part without a factor is null, never zero.
with part as (
    select
        matched.*,
        indicator.*,
        rate.result,
        rate.factor_location,
        rate.factor_period,
        matched.quantity * rate.per_unit as direct,
        case when getvariable('has_shared') then matched.weight * span_rate.per_weight end as shared
    from matched
    cross join indicator
    left join rate on matched.key_id = rate.key_id and indicator.indicator_id = rate.indicator_id
    left join span_rate
        on
            getvariable('has_shared')
            and matched.span_id = span_rate.span_id
            and indicator.indicator_id = span_rate.indicator_id
)

select
    *,
    coalesce(direct + shared, direct, shared) as value,
    case
        when reason is not null then reason
        when needs_factor and direct is null then 'no factor for this indicator'
        when getvariable('has_shared') and shared is null then 'no factor for the shared burden'
    end as gap
from part
