-- One row per transaction, with its time as the things that depend on it: the slot that picks a
-- dated factor, the span that picks a shared burden, the period of the totals, and the first day of
-- the day, month or year that picks an exchange rate and a price level.
-- The files of this folder are all that touch the ledger's rows, and run on DuckDB and on Spark.
-- Times are seconds since 1970. `clock` is the time as written, unless time_kind is 'instant'.
with zoned as (
    select
        ledger_row.*,
        case
            when not getvariable('has_zone') or zone_day.day is null or time_kind = 'instant'
                then clock
            when clock < change_at + greatest(offset_before, offset_after)
                then clock - offset_before
            else clock - offset_after
        end as instant,
        case
            when not getvariable('has_zone') or zone_day.day is null or time_kind != 'instant'
                then clock
            when clock < change_at then clock + offset_before
            else clock + offset_after
        end as wall_clock,
        getvariable('has_zone') and time_kind = 'local'
        and clock >= change_at + least(offset_before, offset_after)
        and clock < change_at + greatest(offset_before, offset_after) as is_in_clock_change
    from ledger_row
    left join zone_day on getvariable('has_zone') and floor(clock / 86400) = zone_day.day
)

select
    file,
    file_row,
    id,
    time,
    item as written_item,
    location,
    unit,
    label,
    -- NaN is greater than any number, in both engines.
    case when abs(quantity) < 1e308 then quantity end as quantity,
    case when abs(weight) < 1e308 then weight end as weight,
    coalesce(abs(quantity) < 1e308, false) as has_quantity,
    coalesce(abs(weight) < 1e308, false) as has_weight,
    case
        when getvariable('has_dated') or getvariable('has_shared') then time_kind else 'instant'
    end as time_kind,
    is_in_clock_change,
    -- Only items with dated factors get a slot, or the tally would be as long as the ledger.
    case
        when
            getvariable('has_dated')
            and (getvariable('dates_all') or list_contains(getvariable('dated'), lower(trim(item))))
            then cast(
                floor((instant - getvariable('slot_origin')) / getvariable('slot_length')) as bigint
            )
    end as slot,
    case when getvariable('has_shared') then span_bucket.span_id end as span_id,
    case
        when getvariable('has_period')
            then date_trunc(
                getvariable('period'), make_timestamp(cast(floor(wall_clock) as bigint) * 1000000)
            )
    end as period_start,
    case
        when getvariable('has_money_day')
            then cast(floor(epoch(date_trunc(
                getvariable('money_step'),
                make_timestamp(cast(floor(wall_clock) as bigint) * 1000000)
            )) / 86400) as integer)
    end as money_day
from zoned
left join span_bucket
    on
        getvariable('has_shared')
        and floor(instant / getvariable('bucket_length')) = span_bucket.bucket
        and instant >= span_start
        and instant < span_end
        and (time_kind != 'date' or span_bucket.takes_dates)
