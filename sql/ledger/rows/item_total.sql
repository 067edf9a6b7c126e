-- One row per (item, indicator): the impact of the transactions' own items, for the report.
select item, indicator_id, sum(direct) as value
from score
where direct is not null
group by item, indicator_id
