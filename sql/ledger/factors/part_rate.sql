-- One row per (part of a key, indicator) that has a factor. Among results, the nearest location
-- wins, and then the result that was named first. Hourly factors make these rows many, so they
-- leave the rest of their columns in `priced`.
with offered as (
    select
        priced.priced_id,
        priced.part_id,
        priced.result_position,
        greatest(priced.place_rank, 1) as distance,
        indicator.indicator_id,
        factor.rowid as factor_row
    from priced
    inner join factor
        on
            priced.result_position = factor.result_position
            and priced.item_id = factor.item_id
            and priced.location is not distinct from factor.location
            and priced.unit = factor.unit
            and priced.starts_at is not distinct from factor.starts_at
    inner join indicator
        on
            factor.indicator = indicator.indicator
            and factor.indicator_unit is not distinct from indicator.indicator_unit
),

nearest as (
    select part_id, indicator_id, min(distance) as distance from offered group by all
),

first_named as (
    select
        indicator_id,
        arg_min(priced_id, result_position) as priced_id,
        arg_min(factor_row, result_position) as factor_row,
        count(*) > 1 as is_contested
    from offered
    semi join nearest using (part_id, indicator_id, distance)
    group by part_id, indicator_id
)

select
    first_named.* exclude (factor_row),
    factor.value,
    factor.low,
    factor.high,
    factor.possibly_missed,
    factor.flows_without_factor,
    factor.unlinked_inputs,
    factor.period,
    factor.lacks
from first_named
inner join factor on first_named.factor_row = factor.rowid
