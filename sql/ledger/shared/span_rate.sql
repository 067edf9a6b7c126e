-- One row per (span, indicator): the share of a transaction with a weight of one.
select span_id, indicator_id, sum(if(weight > 0, value / weight, 0)) as per_weight
from period_impact
inner join period_span using (starts_at, ends_at)
group by all
