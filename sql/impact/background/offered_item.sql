-- One row per (dataset_id, item_id, location) of the results in a list of ids: what a model or a
-- command may name, with every name that it goes by.
create or replace macro impact.offered_item(results) as table
with made as (
    select output.*, input_id as inventory_id
    from core.output as output
    inner join core.dataset_input as input using (dataset_id)
    where
        list_contains(results, dataset_id)
        and role = 'subject'
        and item_key notnull
        and amount != 0
),

other as (
    select distinct dataset_id, item_id, item, location, unit
    from core.impact
    where list_contains(results, dataset_id) and dataset_id not in (select dataset_id from made)
)

select
    made.dataset_id,
    item_id,
    item,
    made.location,
    made.unit,
    made.activity_key,
    activity_id,
    activity.name as activity,
    made.product_id,
    product.name as product,
    is_reference,
    amount < 0 as is_treatment,
    coalesce(activity_type in (1, 10), false) as is_market,
    true as is_listed
from made
inner join core.activity as activity
    on inventory_id = activity.dataset_id and made.activity_key = activity.activity_key
left join core.product as product
    on inventory_id = product.dataset_id and made.product_id = product.product_id
union all by name
select
    other.*,
    title,
    true as is_reference,
    false as is_treatment,
    false as is_market,
    coalesce(is_listed, true) as is_listed
from other
left join core.item_detail using (dataset_id, item_id);
