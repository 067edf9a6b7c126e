-- One row per flow of a dataset, as a reviewer sees it.
create or replace macro checks.flow(dataset) as table
select
    flow_id,
    position,
    flowable_key,
    context_key,
    name,
    context,
    unit,
    formula,
    read.cas,
    read.substance,
    read.qualifiers
from identity.flow
inner join core.flowable_identity as read using (dataset_id, flowable_key)
where dataset_id = dataset;
