-- One row per stretch of time in which the same periods of the shared burden apply.
-- Periods may overlap; spans do not, so a transaction is in one at most.
with boundary as (
    select distinct unnest([starts_at, ends_at]) as span_start from burden
)

select
    (row_number() over (order by span_start))::integer as span_id,
    span_start,
    lead(span_start) over (order by span_start) as span_end
from boundary
qualify span_end is not null
