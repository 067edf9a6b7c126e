-- One row per (span, bucket of time that it touches), so that a transaction finds its span by an
-- equality join, which both engines stream.
with covered as (
    select
        span_id,
        span_start,
        span_end,
        -- A date without a time of day cannot choose among periods shorter than a day.
        min(ends_at - starts_at) >= 23 * 3600 as takes_dates
    from period_span
    group by all
)

select
    *,
    unnest(generate_series(
        floor(span_start / getvariable('bucket_length'))::bigint,
        floor((span_end - 1) / getvariable('bucket_length'))::bigint
    ))::double as bucket
from covered
