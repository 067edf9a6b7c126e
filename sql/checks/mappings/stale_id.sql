-- One row per dataset and name whose flow ids stand for another substance in a loaded list.
create or replace view checks.stale_id as
select 'error' as severity, dataset, dataset_id, flowable, flow_ids, detail
from checks.renamed_id
where is_other;
