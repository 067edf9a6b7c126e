-- One row per (result, item_id, location, period_start, indicator) of the results that were named.
-- The files of this folder and of shared/ work on distinct keys, which are few, and run in DuckDB.
select
    impact.*,
    dataset.dataset_id,
    detail.price_year,
    detail.price_basis,
    list_position(getvariable('results'), result) as result_position,
    epoch(period_start)::bigint as starts_at,
    epoch(period_end)::bigint as ends_at
from v1.impact as impact
inner join core.dataset as dataset on impact.result = dataset.name and dataset.is_current
left join core.item_detail as detail using (dataset_id, item_id)
where result in (select unnest(getvariable('results')))
