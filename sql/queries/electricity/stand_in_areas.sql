-- One row per type of area that stands in for a country, with those areas.
select
    area_type,
    list(distinct format('{} for {}', area, location) order by format('{} for {}', area, location))
from chosen
where area_type != 'CTY' and (area != location or len(location) = 2)
group by all
order by all
