-- The dataset_id of a mapping's source.
create or replace macro matching.source_of(mapping_id) as
(select source_id from core.mapping where dataset_id = mapping_id);
