-- One row per stressor and term of a result on a table that carries its own indicators, in the
-- shape that mrio_link takes.
create or replace macro impact.mrio_carried_link(result_id) as table
select
    stressor.table_id,
    stressor.flow_id,
    stressor.unit,
    factor.indicator,
    concat_ws(' in ', flow.name, nullif(flow.context, '')) as driver,
    factor.indicator as method_indicator,
    1 as scale,
    stressor.unit as method_unit,
    stressor.unit as driver_unit,
    [stressor.flow_id] as method_flow_ids
from impact.mrio_stressor(result_id) as stressor
inner join core.factor as factor using (flow_id)
inner join identity.flow as flow using (dataset_id, flow_id)
where dataset_id in (from impact.mrio_input(result_id, ['method']));
