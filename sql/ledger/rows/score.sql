-- One row per (posting, indicator). A part without a factor is null, never zero, and so is a
-- range that is not computed for one of the parts.
with part as (
    select
        matched.*,
        indicator.*,
        rate.result,
        rate.factor_location,
        rate.factor_period,
        rate.exchange_rate,
        rate.price_ratio,
        rate.price_year,
        rate.producer_share,
        matched.quantity * rate.multiplier as factor_quantity,
        rate.factor_unit,
        rate.per_unit / nullif(rate.multiplier, 0) as factor,
        matched.quantity * rate.per_unit as direct,
        case when getvariable('has_shared') then matched.weight * span_rate.per_weight end
            as shared,
        least(matched.quantity * rate.low_per_unit, matched.quantity * rate.high_per_unit)
            as direct_low,
        greatest(matched.quantity * rate.low_per_unit, matched.quantity * rate.high_per_unit)
            as direct_high,
        abs(matched.quantity * rate.missed_per_unit) as direct_missed,
        matched.weight * span_rate.low_per_weight as shared_low,
        matched.weight * span_rate.high_per_weight as shared_high,
        matched.weight * span_rate.missed_per_weight as shared_missed,
        greatest(rate.flows_without_factor, span_rate.flows_without_factor) as flows_without_factor,
        greatest(rate.unlinked_inputs, span_rate.unlinked_inputs) as unlinked_inputs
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
    case when shared is null then direct_low when direct is null then shared_low
        else direct_low + shared_low end as low,
    case when shared is null then direct_high when direct is null then shared_high
        else direct_high + shared_high end as high,
    coalesce(direct_missed + shared_missed, direct_missed, shared_missed) as possibly_missed,
    case
        when reason is not null then reason
        when needs_factor and direct is null then 'no factor for this indicator'
        when getvariable('has_shared') and shared is null then 'no factor for the shared burden'
    end as gap
from part
