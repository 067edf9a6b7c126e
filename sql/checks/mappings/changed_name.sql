-- One row per dataset and name whose flow ids have another name in a loaded list, where nothing
-- shows whether the substance is still the same.
create or replace view checks.changed_name as
select 'warning' as severity, dataset, dataset_id, flowable, flow_ids, detail
from checks.renamed_id
where not is_other;
