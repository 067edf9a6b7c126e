-- One row per dataset that a result was made from in one of the given roles.
create or replace macro impact.mrio_input(result_id, roles) as table
select distinct input_id
from core.dataset_input
where dataset_id = result_id and list_contains(roles, role);
