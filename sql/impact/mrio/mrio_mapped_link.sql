-- One row per stressor and term of a result on a method onto which the stressors are mapped, in
-- the shape that mrio_link takes. The stressors that share a method's flow are one driver.
create or replace macro impact.mrio_mapped_link(result_id) as table
select
    stressor.table_id,
    stressor.flow_id,
    stressor.unit,
    match.indicator,
    concat_ws(' in ', target.name, nullif(target.context, '')) as driver,
    match.indicator as method_indicator,
    match.conversion_factor as scale,
    source.unit as method_unit,
    target.unit as driver_unit,
    [match.target_flow_id] as method_flow_ids
from core.mapping as mapping
inner join core.match as match using (dataset_id)
inner join impact.mrio_stressor(result_id) as stressor on match.source_flow_id = stressor.flow_id
inner join identity.flow as source
    on mapping.source_id = source.dataset_id and match.source_flow_id = source.flow_id
inner join identity.flow as target
    on mapping.target_id = target.dataset_id and match.target_flow_id = target.flow_id
where
    mapping.dataset_id in (from impact.mrio_input(result_id, ['mapping']))
    and match.conversion_factor is not null;
