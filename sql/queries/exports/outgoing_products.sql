-- One row per product of an inventory. It counts as waste if it is treated and never made.
with role as (
    select product_id, bool_and(amount < 0) as is_treated
    from outgoing_output
    where amount != 0
    group by product_id
)

select product_id, name, unit, category, coalesce(is_treated, is_waste) as is_waste
from core.product
left join role using (product_id)
where dataset_id = $inventory_id
