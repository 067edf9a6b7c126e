-- One row per (period of the shared burden, span within it).
select period.starts_at, period.ends_at, span.*
from (select distinct starts_at, ends_at from burden) as period
inner join span on period.starts_at <= span.span_start and period.ends_at > span.span_start
