-- One row per (series, period) of the dated factors.
select distinct series.series_id, factor.starts_at, factor.ends_at
from factor
inner join series
    on
        factor.result_position = series.result_position
        and factor.item_id = series.item_id
        and factor.location is not distinct from series.location
        and factor.unit = series.unit
where series.is_dated and factor.starts_at is not null
