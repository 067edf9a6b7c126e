-- The rows of core.mix_source, from the table `wanted_source`.
with loss as (select unnest($locations::varchar[]) as location, unnest($losses::double[]) as losses)

select *
from impact.mix_source('wanted_source', 'vector_factors', $fallbacks::varchar[])
left join loss using (location)
