-- One row per (location, area, generation_type, origin, period_start, period_end) of a mix file.
-- Area types overlap, so a country is read from one: the country as a whole, else its control
-- areas, else its bidding zones. Of a repeated value the latest update counts, once.
create or replace macro impact.chosen_reading(mix_id) as table
with reading as (
    select * from core.generation_reading where dataset_id = mix_id
),

chosen as (
    select
        location,
        arg_min(area_type, list_position(['CTY', 'CTA', 'BZN'], area_type)) as area_type
    from (select distinct location, area_type from reading where power is not null)
    group by location
),

spelling as (
    select
        written,
        coalesce(known.name, min(written) over (partition by impact.label_key(written))) as name
    from (select distinct generation_type as written from reading)
    left join impact.known_generation_type as known on impact.label_key(written) = known.type_key
),

ranked as (
    select
        reading.* replace (spelling.name as generation_type),
        coalesce(epoch(updated), 0) as version
    from reading
    inner join chosen using (location, area_type)
    inner join spelling on reading.generation_type = spelling.written
)

select
    location,
    area,
    area_type,
    generation_type,
    origin,
    period_start,
    period_end,
    count(*) as copies,
    -- The highest and the lowest value of the latest version.
    max({ 'version': version, 'power': power }) filter (where power is not null).power as highest,
    min({ 'age': -version, 'power': power }) filter (where power is not null).power as lowest
from ranked
group by all;
