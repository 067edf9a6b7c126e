-- One row per item that a result draws from one background and indicator that it has a value for,
-- in the result's unit.
select
    background_key,
    list_position($indicators, own.indicator) - 1 as place,
    value * scale as value,
    coalesce(low - value, 0) * scale as low,
    coalesce(high - value, 0) * scale as high,
    coalesce(possibly_missed, 0) * scale as missed,
    lacks is null as is_whole,
    low is not null as has_range,
    coalesce(flows_without_factor, 0) as flows_without_factor,
    coalesce(unlinked_inputs, 0) as unlinked_inputs,
    periods
from impact.mean_score($background_name, $item_ids) as score
inner join core.background_item as item
    on score.item_id = item.item_id and score.location is not distinct from item.location
inner join core.background_indicator as own using (dataset_id, result_id)
where dataset_id = $result_id and result_id = $background_id and score.indicator = counterpart
