-- One row per flow of a dataset whose name ends in a location, as `Water, river, ES` does.
create or replace macro impact.located_flow(dataset) as table
select flow_id, location
from core.flow
inner join core.flowable_identity using (dataset_id, flowable_key)
where dataset_id = dataset and location is not null;
