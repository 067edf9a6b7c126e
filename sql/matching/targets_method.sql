-- Whether a mapping's target is a method, and so is matched per indicator.
create or replace macro matching.targets_method(mapping_id) as
(select is_per_indicator from core.mapping where dataset_id = mapping_id);
