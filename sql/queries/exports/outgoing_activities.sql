-- One row per activity of an inventory, with the fields of a process that is written.
select
    activity_key, activity_id, name, location, activity_type, is_aggregated, isic, technology_level,
    start_date, end_date, comment, extra['category'] as category
from core.activity
where dataset_id = $inventory_id
order by activity_key
