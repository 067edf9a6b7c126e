-- One row per indicator of one item, for review/side_by_side.
select $place as place, $label as label, $result_name as result, *
from impact.mean_score($result_name, [$item_id])
where location is not distinct from $location
