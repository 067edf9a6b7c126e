-- One row per (result, item_id, location, period_start, indicator) of the results that were named.
-- The files of this folder and of shared/ work on distinct keys, which are few, and run in DuckDB.
select
    *,
    list_position(getvariable('results'), result) as result_position,
    epoch(period_start)::bigint as starts_at,
    epoch(period_end)::bigint as ends_at
from v1.impact
where result in (select unnest(getvariable('results')))
