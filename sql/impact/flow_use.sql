-- One row per (dataset_id, flow_id) of the lists on which an inventory is loaded: whether one of
-- those inventories uses the flow. An inventory is on a list that has most of its flows' ids.
create or replace view impact.flow_use as
with used as (
    select distinct exchange.dataset_id as inventory_id, flow_id
    from core.exchange as exchange
    inner join core.dataset using (dataset_id)
    where is_current and flow_id is not null
),

on_list as (
    select inventory_id, dataset_id
    from used
    inner join core.flow using (flow_id)
    inner join (select inventory_id, count(*) as size from used group by all) using (inventory_id)
    group by inventory_id, dataset_id, size
    having 2 * count(*) >= size
)

select dataset_id, flow.flow_id, bool_or(used.flow_id is not null) as is_used
from on_list
inner join core.flow as flow using (dataset_id)
left join used using (inventory_id, flow_id)
group by all;
