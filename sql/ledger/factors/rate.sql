-- One row per (key, indicator) for which all its scored parts have a factor, per unit as the
-- ledger writes it. The steps of money are those of its largest part.
with scored as (select key_id, count(distinct part_id) as parts from part_rate group by key_id)

select
    key_id,
    indicator_id,
    sum(whole_multiplier * value) as per_unit,
    if(count(low) = count(*), sum(whole_multiplier * low), null) as low_per_unit,
    if(count(high) = count(*), sum(whole_multiplier * high), null) as high_per_unit,
    sum(whole_multiplier * possibly_missed) as missed_per_unit,
    max(flows_without_factor) as flows_without_factor,
    max(unlinked_inputs) as unlinked_inputs,
    arg_max_null(result, (weight, item)) as result,
    arg_max_null(location, (weight, item)) as factor_location,
    arg_max_null(period, (weight, item)) as factor_period,
    arg_max_null(exchange_rate, (weight, item)) as exchange_rate,
    arg_max_null(price_ratio, (weight, item)) as price_ratio,
    arg_max_null(price_year, (weight, item)) as price_year,
    sum(weight * producer_share) / sum(weight) filter (
        producer_share is not null
    ) as producer_share,
    if(min(unit) = max(unit), min(unit), null) as factor_unit,
    if(min(unit) = max(unit), sum(whole_multiplier), null) as multiplier
from part_rate
inner join scored using (key_id)
group by key_id, indicator_id, parts
having count(*) = parts
