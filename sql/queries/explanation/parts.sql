-- One row per known part of an item's score that is no inventory's: a type of generation, a place
-- where the impact occurs, or an indicator of a sum.
with weight as (select unnest($terms) as indicator, unnest($weights::double[]) as weight),

part as (
    select
        generation_type as name,
        origin as place,
        min(share) as amount,
        'kWh' as unit,
        sum(factor * weight) as factor,
        sum(contribution * weight) as value,
        min(case basis
            when 'own' then null
            when 'omitted' then 'omitted, for want of a factor'
            else basis || ': the factor is that of ' || taken_from
        end) as note
    from v1.mix_source
    inner join weight using (indicator)
    where result = $result_name and location = $location
    group by generation_type, origin
    union all by name
    select 'Where it occurs' as name, origin_region as place, sum(value * weight) as value
    from v1.mrio_origin
    inner join weight using (indicator)
    where result = $result_name and region = $location and product = $item
    group by all
)

select
    name,
    place,
    amount,
    unit,
    factor,
    value,
    note
from part
order by abs(value) desc, name, place
