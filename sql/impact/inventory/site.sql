-- One row per site_key of a result. A regional flow has a site for each location of its exchanges.
create or replace macro impact.site(result) as table
select *, bool_or(location is not null) over (partition by flow_id) as is_regional
from (
    select distinct site_key, flow_id, location from core.applied_factor where dataset_id = result
);
