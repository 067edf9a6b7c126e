-- One row per (key, series) that fits the key best among the series of its result.
-- A result with several equal series (`rivals` > 1) gives the key no factor.
with fitting as (
    select wanted_key.key_id, wanted_key.slot_start, wanted_key.time_kind, candidate.*
    from wanted_key
    inner join candidate using (kind_id)
    where has_quantity and place_rank is not null and multiplier is not null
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
        partition by key_id, result_position
        order by is_too_fine, place_rank, name_rank, not is_dated
    ) = 1
)

select *, count(*) over (partition by key_id, result_position) as rivals from best
