-- One row per stressor and term of a result on LC-IMPACT, in the shape that mrio_link takes.
create or replace macro impact.mrio_component_link(result_id) as table
select distinct
    stressor.table_id,
    stressor.flow_id,
    if(
        ends_with(component.driver, 'equivalents'),
        regexp_replace(stressor.unit, '(?i)\s+CO2.?eq.*', ''),
        stressor.unit
    ) as unit,
    component.* exclude (missing_flows),
    component.method_unit as driver_unit
from core.mrio_pattern as pattern
inner join impact.mrio_stressor(result_id) as stressor using (table_id, flow_id)
inner join impact.mrio_component(result_id) as component using (driver)
where pattern.dataset_id = result_id and component.missing_flows is null;
