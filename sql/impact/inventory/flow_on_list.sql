-- One row per flow that an inventory uses and a list has: by its id, else by a name and context
-- that are unique there. ratio is the list's units per unit of the inventory, if they convert.
create or replace macro impact.flow_on_list(inventory, list_id) as table
with used as (
    select *
    from identity.flow
    where
        dataset_id = inventory
        and flow_id in (select flow_id from core.exchange where dataset_id = inventory)
),

listed as (
    select flow_id as list_flow_id, name as list_name, context as list_context, unit as list_unit
    from identity.flow
    where dataset_id = list_id
),

by_id as (select * from used inner join listed on flow_id = list_flow_id),

by_name as (
    select *
    from (select * from used anti join by_id using (flow_id)) as used
    inner join listed on lower(name) = lower(list_name) and lower(context) = lower(list_context)
    qualify count(*) over (partition by used.flow_id) = 1
),

found as (select * from by_id union all select * from by_name),

ratio as (
    select unit, list_unit, identity.unit_ratio(unit, list_unit) as ratio
    from (select distinct unit, list_unit from found where list_unit not in (unit, ''))
)

select
    flow_id,
    name,
    list_flow_id,
    list_name,
    if(list_unit in (unit, ''), 1, ratio.ratio) as ratio
from found
left join ratio using (unit, list_unit);
