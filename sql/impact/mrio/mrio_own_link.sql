-- One row per stressor of a table that is assessed against itself, in the shape that mrio_link
-- takes. Each stressor is an indicator, and no method flow stands for a factor of 1.
create or replace macro impact.mrio_own_link(result_id) as table
select
    stressor.table_id,
    stressor.flow_id,
    stressor.unit,
    own.name as indicator,
    own.name as driver,
    own.name as method_indicator,
    1 as scale,
    own.unit as method_unit,
    own.unit as driver_unit,
    []::varchar[] as method_flow_ids
from impact.mrio_stressor(result_id) as stressor
inner join core.mrio_label as own on stressor.flow_id = own.name
where own.axis = 'stressor' and own.dataset_id in (from impact.mrio_input(result_id, ['method']));
