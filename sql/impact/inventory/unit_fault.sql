-- One row per exchange of an inventory whose unit does not convert to that of its flow or product.
create or replace macro impact.unit_fault(inventory) as table
with fault as (
    select activity_key, position from impact.elementary_exchange(inventory) where amount is null
    union all
    select activity_key, position from impact.product_exchange(inventory) where quantity is null
)

select
    activity_key,
    fault.position,
    activity.name as activity,
    coalesce(flow.name, product.name) as name,
    exchange.unit,
    coalesce(flow.unit, product.unit) as own_unit,
    exchange.flow_id is not null as is_elementary
from fault
inner join core.exchange as exchange using (activity_key, position)
inner join core.activity as activity using (dataset_id, activity_key)
left join identity.flow as flow using (dataset_id, flow_id)
left join core.product as product using (dataset_id, product_id)
where exchange.dataset_id = inventory;
