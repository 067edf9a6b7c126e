-- One row per (part of a key, indicator) that has a factor. Among results, the nearest location
-- wins, and then the result that was named first.
select
    priced.*,
    indicator.indicator_id,
    factor.value,
    factor.low,
    factor.high,
    factor.possibly_missed,
    factor.flows_without_factor,
    factor.unlinked_inputs,
    factor.period,
    factor.lacks,
    count(*) over (partition by part_id, indicator_id, greatest(place_rank, 1)) > 1 as is_contested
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
qualify row_number() over (
    partition by part_id, indicator_id order by greatest(place_rank, 1), priced.result_position
) = 1
