-- One row per row of `sources` (location, generation_type, origin, share) and indicator, with the
-- factor that it takes from `factors`, a vector's rows of impact.vector_factor: its own, its
-- stand-in's, or that of the first of `fallbacks` that has one. `basis` is null if none has.
create or replace macro impact.mix_source(sources, factors, fallbacks) as table
with factor as (
    select * from query_table(factors)
),

usable as (
    select * from factor where value is not null
),

source as (
    select *, impact.label_key(generation_type) as type_key from query_table(sources)
),

need as (
    select source.*, known.stand_in_key, indicators.indicator, row_number() over () as need_id
    from source
    left join impact.known_generation_type as known using (type_key)
    cross join (select distinct indicator from factor) as indicators
),

fallback as (
    select unnest(fallbacks) as choice, generate_subscripts(fallbacks, 1) as turn
),

same_type as (
    select need.*, usable.name, usable.country, usable.value, usable.type_key as found_key
    from need
    inner join usable on
        need.indicator = usable.indicator and usable.type_key in (need.type_key, need.stand_in_key)
    qualify row_number() over (
        partition by need_id, usable.country order by usable.type_key != need.type_key
    ) = 1
),

offer as (
    select need_id, 0 as turn, if(found_key = type_key, 'own', 'stand-in') as basis, name, value
    from same_type
    where country = origin
    union all
    select need_id, turn, 'fallback', string_agg(name, ', ' order by name), avg(value order by name)
    from same_type
    inner join fallback on choice = 'same-type'
    group by need_id, turn
    union all
    select need_id, turn, 'fallback', name, value
    from need
    inner join usable using (indicator)
    inner join fallback on choice = name
    union all
    select need_id, turn, 'omitted', null, null
    from need
    inner join fallback on choice = 'omit'
)

select
    location,
    generation_type,
    origin,
    indicator,
    share,
    basis,
    name as taken_from,
    value as factor
from need
left join offer using (need_id)
qualify row_number() over (partition by need_id order by turn) = 1;
