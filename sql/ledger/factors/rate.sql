-- One row per (key, indicator) for which all its scored parts have a factor, per unit as the
-- ledger writes it. The steps of money are those of its largest part.
with scored as (
    select key_id, count(distinct part_id) as parts
    from priced
    semi join part_rate using (priced_id)
    group by key_id
),

part as not materialized (
    select
        key_id,
        indicator_id,
        parts,
        kind_id,
        weight,
        priced_id,
        period as factor_period,
        whole_multiplier * value as per_unit,
        whole_multiplier * low as low_per_unit,
        whole_multiplier * high as high_per_unit,
        whole_multiplier * possibly_missed as missed_per_unit,
        flows_without_factor,
        unlinked_inputs,
        producer_share,
        unit as factor_unit,
        whole_multiplier as multiplier
    from part_rate
    inner join priced using (priced_id)
    inner join scored using (key_id)
),

-- Most keys have one part, and grouping those too would take most of this query's time.
summed as (
    select * exclude (parts, kind_id, weight) from part where parts = 1
    union all by name
    select
        key_id,
        indicator_id,
        arg_max(part.priced_id, kind_id) as priced_id,
        arg_max_null(part.factor_period, kind_id) as factor_period,
        sum(part.per_unit) as per_unit,
        if(count(part.low_per_unit) = parts, sum(part.low_per_unit), null) as low_per_unit,
        if(count(part.high_per_unit) = parts, sum(part.high_per_unit), null) as high_per_unit,
        sum(part.missed_per_unit) as missed_per_unit,
        max(part.flows_without_factor) as flows_without_factor,
        max(part.unlinked_inputs) as unlinked_inputs,
        sum(weight * part.producer_share) / sum(weight) filter (
            part.producer_share is not null
        ) as producer_share,
        if(min(part.factor_unit) = max(part.factor_unit), min(part.factor_unit), null)
            as factor_unit,
        if(min(part.factor_unit) = max(part.factor_unit), sum(part.multiplier), null) as multiplier
    from part
    where parts > 1
    group by key_id, indicator_id, parts
    having count(*) = parts
)

select
    summed.* exclude (priced_id),
    priced.result,
    priced.location as factor_location,
    priced.exchange_rate,
    priced.price_ratio,
    priced.price_year
from summed
inner join priced using (priced_id)
