-- One row per stressor and term of a result on a method whose flows are named as the stressors
-- are, in the shape that mrio_link takes.
create or replace macro impact.mrio_name_link(result_id) as table
with offered as (
    select distinct factor.indicator, flow.flow_id, flow.name, flow.unit
    from core.factor as factor
    inner join identity.flow as flow using (dataset_id, flow_id)
    where dataset_id in (from impact.mrio_input(result_id, ['method']))
)

select
    stressor.table_id,
    stressor.flow_id,
    stressor.unit,
    offered.indicator,
    offered.name as driver,
    offered.indicator as method_indicator,
    1 as scale,
    offered.unit as method_unit,
    offered.unit as driver_unit,
    [offered.flow_id] as method_flow_ids
from impact.mrio_stressor(result_id) as stressor
inner join offered on stressor.flow_id = offered.name;
