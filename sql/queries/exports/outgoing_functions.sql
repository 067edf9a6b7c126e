-- One row per product that an activity is run for, the reference first. One that is substituted
-- is a line instead.
with remark as (
    select activity_key, product_id, first(comment order by not is_reference, position) as comment
    from core.exchange
    where dataset_id = $inventory_id and product_id is not null
    group by all
)

select activity_key, item_key, product_id, amount, share, rule, comment
from outgoing_output
left join remark using (activity_key, product_id)
where item_key is not null or rule != 'substitution'
order by activity_key, not is_reference, item_key, product_id
