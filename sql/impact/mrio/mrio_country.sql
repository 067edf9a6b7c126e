-- One row per (region, country) of a result's table: a region's members in equal shares, or the
-- country that it is, or null. `codes` names a table that gives each place its country, if any.
create or replace macro impact.mrio_country(result_id, codes) as table
with label as (
    select *
    from core.mrio_label
    where dataset_id in (from impact.mrio_input(result_id, ['subject']))
),

emitting as (
    select distinct unnest(column_positions) as position
    from core.mrio_cells
    where dataset_id in (from impact.mrio_input(result_id, ['subject'])) and matrix = 'F_Y'
),

region as (
    select distinct label.region, code.country
    from label
    left join query_table(codes) as code on label.region = code.place
    where axis = 'sector' or (axis = 'demand' and position in (from emitting))
),

stated as (
    select region, country, 0 as distance
    from core.region_member
    where dataset_id in (from impact.mrio_input(result_id, ['rules']))
    union all
    select region, country, if(is_builtin, 2, 1) as distance from knowledge.region_member
),

nearest as (
    select distinct stated.region, coalesce(code.country, stated.country) as country
    from stated
    left join query_table(codes) as code on stated.country = code.place
    where stated.region in (select region from region)
    qualify distance = min(distance) over (partition by stated.region)
),

-- A country that the table has as a region of its own is not in the rest of the world.
member as (
    select *
    from nearest
    where country not in (
        select country from region
        where country is not null and region not in (select region from nearest)
    )
)

select
    region.region,
    coalesce(member.country, region.country) as country,
    1 / count(*) over (partition by region.region) as share
from region
left join member using (region);
