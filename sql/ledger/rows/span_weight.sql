-- One row per span that has transactions, with the sum of what they are allocated by.
select span_id, sum(weight) as weight
from tally
where span_id is not null
group by span_id
