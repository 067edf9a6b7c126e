-- One row per (result, item_id, location, unit, is_dated): factors that differ only in time.
select row_number() over () as series_id, *
from (
    select distinct
        result, result_position, item_id, item, location, unit, starts_at is not null as is_dated
    from factor
)
