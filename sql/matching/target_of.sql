-- The dataset_id of a mapping's target.
create or replace macro matching.target_of(mapping_id) as
(select target_id from core.mapping where dataset_id = mapping_id);
