-- One row per key or name of a result's activities and items, with the items that it stands for.
select label, list(item_key)
from (
    select unnest([activity_key, item, name]) as label, item_key
    from (from core.output where dataset_id = $result_id and item_key is not null)
    inner join (from core.activity where dataset_id = $inventory_id) using (activity_key)
)
group by label
