-- One row per score of a result, by item, and whether it is incomplete.
select
    concat_ws(': ', item, title),
    location,
    period,
    unit,
    item_id,
    indicator,
    value,
    lacks is not null or coalesce(unlinked_inputs > 0, false)
from v1.impact
where result = $result_name
order by item, location, item_id, period
