-- One row per location and source that produces in a mix, with its share over the whole mix.
select
    location,
    generation_type,
    origin,
    fsum(weight) / sum(fsum(weight)) over (partition by location) as share
from impact.weighted_generation($mix_id)
group by location, generation_type, origin
