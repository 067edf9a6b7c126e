-- One row per (term, region, country) of a result, or one per term with a global factor only.
-- A country takes its own factor, else its continent's, else the world's. `codes` is as in
-- mrio_country, so that AUT in a method is AT in a table.
create or replace macro impact.mrio_factor(result_id, codes) as table
with term as (
    select distinct term, method_indicator, method_flow_ids
    from core.mrio_link
    where dataset_id = result_id
),

part as (select term, method_indicator, unnest(method_flow_ids) as flow_id from term),

offered as (
    select
        part.term,
        part.flow_id,
        factor.location,
        code.country,
        factor.value,
        coalesce(lower(factor.location) in ('glo', 'global', 'world', 'row'), true) as is_global
    from part
    inner join core.factor as factor
        on part.flow_id = factor.flow_id and part.method_indicator = factor.indicator
    left join query_table(codes) as code on factor.location = code.place
    where factor.dataset_id in (from impact.mrio_input(result_id, ['method']))
),

regional as (select distinct term from offered where not is_global),

member as (select * from core.mrio_country where dataset_id = result_id),

groups as (
    select distinct member.region, code.country is not null as is_also_country
    from member
    left join query_table(codes) as code on member.region = code.place
    where member.country is null or member.country is distinct from code.country
),

-- WF is the rest of Africa in a method that also has WA or WE, and Wallis and Futuna in any other.
whole as (
    select distinct offered.term, groups.region
    from groups
    inner join offered on groups.region = offered.location and not offered.is_global
    qualify not bool_and(groups.is_also_country) over ()
),

place as (
    select term, region, country, share
    from regional, member
    where (term, region) not in (select (term, region) from whole)
    union all
    select term, region, null as country, 1 as share from whole
),

continent as (
    select trim(unnest(string_split(countries, ';'))) as country, locations, is_builtin
    from knowledge.continent
),

stand_in as (
    select country, string_split(min_by(locations, (is_builtin, locations)), ';') as locations
    from continent
    group by country
),

candidate as (
    select place.*, offered.flow_id, offered.location, offered.value, 1 as rank, 0 as tie
    from place
    inner join offered on place.term = offered.term and place.region = offered.location
    where place.country is null
    union all
    select place.*, flow_id, location, value, 2 as rank, (location != place.country)::int as tie
    from place
    inner join offered
        on place.term = offered.term and place.country = coalesce(offered.country, offered.location)
    union all
    select place.*, flow_id, location, value, 3 as rank, list_position(locations, location) as tie
    from place
    inner join stand_in using (country)
    inner join (from offered where country is null or length(location) > 3) using (term)
    where list_contains(locations, location)
    union all
    -- A rest-of-world factor is nearer to a country that a method leaves out than the global one.
    select place.*, flow_id, location, value, 4 as rank, (location ilike 'row' is not true)::int
    from place
    inner join offered using (term)
    where is_global
),

best as (
    select *
    from candidate
    qualify row_number() over (
        partition by term, region, country, flow_id order by rank, tie, location nulls first
    ) = 1
),

mean as (
    select
        term,
        region,
        country,
        count(*) as flows,
        ['region', 'country', 'continent', 'global'][max(rank)] as basis,
        first(location order by rank desc, flow_id) as method_location,
        avg(value order by flow_id) as value
    from best
    group by term, region, country
),

global as (
    select term, flow_id, first(value order by location nulls first) as value
    from offered
    where term not in (from regional)
    group by term, flow_id
)

select place.*, coalesce(mean.basis, 'none') as basis, mean.method_location, mean.value
from place
inner join term using (term)
left join mean
    on
        place.term = mean.term and place.region = mean.region
        and place.country is not distinct from mean.country
        and mean.flows = len(term.method_flow_ids)
union all by name
select term, 1 as share, 'global' as basis, coalesce(avg(global.value), 1) as value
from term
left join global using (term)
where term not in (from regional)
group by term;
