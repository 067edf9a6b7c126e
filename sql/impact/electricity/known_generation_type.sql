-- One row per well-known type of generation, by key. A user's row wins over a built-in one.
create or replace view impact.known_generation_type as
select impact.label_key(name) as type_key, name, impact.label_key(stand_in) as stand_in_key
from knowledge.generation_type
qualify row_number() over (partition by type_key order by is_builtin, name, stand_in) = 1;
