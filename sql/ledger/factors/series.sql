-- One row per (result, item_id, location, unit, is_dated): factors that differ only in time.
select row_number() over () as series_id, *
from (
    select distinct
        dataset_id, result, result_position, item_id, item, title, location, unit, price_year,
        price_basis, starts_at is not null as is_dated
    from factor
)
