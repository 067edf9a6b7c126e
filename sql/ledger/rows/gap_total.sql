-- One row per (reason, detail) for which transactions lack a score or a part of one.
select reason, detail, cast(sum(transactions) as bigint) as transactions
from matched
where reason is not null
group by reason, detail
