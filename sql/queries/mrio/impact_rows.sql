-- One row per product, region and indicator, in the shape of core.impact: the sum of its parts.
with summed as (
    select position, indicator, fsum(value) as value
    from computed
    join impact.mrio_sum using (part)
    where dataset_id = $result_id
    group by all
)

select
    coalesce(code, product) as item_id,
    product as item,
    region as location,
    unit,
    indicator,
    value / scale as value
from summed
join impact.mrio_item($table_id) using (position)
