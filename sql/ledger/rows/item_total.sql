-- One row per (item, indicator): the impact of the transactions' own items, for the report.
select
    item,
    indicator_id,
    sum(direct) as value,
    case when count(direct_low) = count(*) then sum(direct_low) end as low,
    case when count(direct_high) = count(*) then sum(direct_high) end as high
from score
where direct is not null
group by item, indicator_id
