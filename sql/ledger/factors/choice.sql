-- One row per (part of a key, series) that fits it best among the series of its result.
-- A result with several equal series (`rivals` > 1) gives the part no factor.
with fitting as (
    select part_id, key_id, slot_start, time_kind, year, candidate.*, exchange.rate as exchange_rate
    from wanted_part
    inner join candidate using (kind_id)
    left join exchange
        on
            candidate.from_currency = exchange.from_currency
            and candidate.to_currency = exchange.to_currency
            and wanted_part.money_day is not distinct from exchange.money_day
    where
        has_quantity and place_rank is not null and multiplier is not null
        and (candidate.from_currency is null or exchange.rate is not null)
),

in_time as (
    select *, null::bigint as starts_at, false as is_too_fine from fitting where not is_dated
    union all
    select
        dated.*,
        series_period.starts_at,
        -- A day has 23 hours when the clocks go forward.
        dated.time_kind = 'date' and series_period.ends_at - series_period.starts_at < 23 * 3600
    from (select * from fitting where is_dated and slot_start is not null) as dated
    asof inner join series_period
        on dated.series_id = series_period.series_id and dated.slot_start >= series_period.starts_at
    where dated.slot_start < series_period.ends_at
),

best as (
    select * from in_time
    qualify rank() over (
        partition by part_id, result_position
        order by is_too_fine, place_rank, name_rank, not is_dated
    ) = 1
)

select *, count(*) over (partition by part_id, result_position) as rivals from best
