-- One row per source of the traced locations, numbered, with its factors in the order of the
-- indicators. They are null for a source that is omitted or has none.
select
    (row_number() over (order by location, generation_type, origin) - 1)::integer as source_key,
    location,
    generation_type,
    origin,
    list(factor order by indicator) as factors
from impact.mix_source('wanted_source', 'vector_factors', $fallbacks::varchar[])
group by location, generation_type, origin
