-- One row per input-output table and contradiction that its reader found between its files.
create or replace view checks.unsound_table as
select
    'warning' as severity,
    name as dataset,
    dataset_id,
    null::varchar as flowable,
    []::varchar[] as flow_ids,
    unnest((properties -> 'doubts')::varchar[]) as detail
from core.dataset
where is_current and kind = 'mrio';
