-- A mapping's profile: safe or glad.
create or replace macro matching.profile_of(mapping_id) as
(select profile from core.mapping where dataset_id = mapping_id);
