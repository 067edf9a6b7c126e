-- One row per (dataset_id, flow_id): a flow with its flowable and context, as written.
create or replace view identity.flow as
select
    flow.*,
    flowable.* exclude (dataset_id, flowable_key),
    context.* exclude (dataset_id, context_key)
from core.flow as flow
inner join core.flowable as flowable using (dataset_id, flowable_key)
inner join core.context as context using (dataset_id, context_key);
