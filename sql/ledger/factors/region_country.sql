-- One row per location of a factor that is a region, and each of its countries: as the result's
-- table had them, or else by the built-in regions and continents.
with located as (select distinct dataset_id, location from series),

own as (
    select dataset_id, location, country
    from located
    inner join core.mrio_country as member using (dataset_id)
    where location = region and country != region
),

known as (
    select region as location, country from knowledge.region_member
    union
    select location, unnest(string_split(countries, ';'))
    from (
        select unnest(string_split(locations, ';')) as location, countries from knowledge.continent
    )
)

select * from own
union
select dataset_id, location, country
from located
inner join known using (location)
where (dataset_id, location) not in (select (dataset_id, location) from own)
