-- One row per (key, indicator) for which all its scored parts have a factor, per unit as the
-- ledger writes it. The steps of money are those of its largest part.
with scored as (
    select key_id, count(distinct part_id) as parts
    from priced
    semi join part_rate using (priced_id)
    group by key_id
),

summed as (
    select
        key_id,
        indicator_id,
        count(*) as parts,
        arg_max(priced_id, kind_id) as largest,
        arg_max_null(period, kind_id) as factor_period,
        sum(whole_multiplier * value) as per_unit,
        if(count(low) = count(*), sum(whole_multiplier * low), null) as low_per_unit,
        if(count(high) = count(*), sum(whole_multiplier * high), null) as high_per_unit,
        sum(whole_multiplier * possibly_missed) as missed_per_unit,
        max(flows_without_factor) as flows_without_factor,
        max(unlinked_inputs) as unlinked_inputs,
        sum(weight * producer_share) / sum(weight) filter (
            producer_share is not null
        ) as producer_share,
        if(min(unit) = max(unit), min(unit), null) as factor_unit,
        if(min(unit) = max(unit), sum(whole_multiplier), null) as multiplier
    from part_rate
    inner join priced using (priced_id)
    group by key_id, indicator_id
)

select
    summed.* exclude (parts, largest),
    priced.result,
    priced.location as factor_location,
    priced.exchange_rate,
    priced.price_ratio,
    priced.price_year
from summed
semi join scored using (key_id, parts)
inner join priced on summed.largest = priced.priced_id
