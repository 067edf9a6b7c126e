-- One row per (table_id, flow_id): the stressors of a result's subject and origin tables.
create or replace macro impact.mrio_stressor(result_id) as table
select dataset_id as table_id, name as flow_id, unit, position
from core.mrio_label
where
    axis = 'stressor'
    and dataset_id in (from impact.mrio_input(result_id, ['subject', 'origin']));
