-- The rows of core.allocation for a converted inventory: a share of one exchange follows it.
create or replace macro impact.converted_allocation(converted, inventory) as table
with moved as (
    select
        activity_key,
        source_position as exchange_position,
        target_position,
        source_position = min(source_position) filter (where target_amount is not null)
        over (partition by activity_key, target_position) as is_leading
    from core.conversion
    where dataset_id = converted
)

select
    activity_key,
    product_id,
    method,
    coalesce(target_position, exchange_position) as exchange_position,
    share
from core.allocation
left join moved using (activity_key, exchange_position)
where dataset_id = inventory and (moved.activity_key is null or is_leading);
