-- One row per (dataset_id, position), with its name in a functional unit vector.
create or replace view impact.named_vector_row as
select
    own.dataset_id,
    own.position,
    coalesce(known.name, own.generation_type) || '_' || own.suffix as name,
    coalesce(known.name, own.generation_type) as generation_type,
    impact.label_key(own.generation_type) as type_key,
    own.country,
    own.place
from core.vector_row as own
left join impact.known_generation_type as known
    on impact.label_key(own.generation_type) = known.type_key;
