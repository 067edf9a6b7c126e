-- One row per step in which a country's generation falls by 30% or more because a type is reported
-- as 0 after a step in which it made that much.
with step as (
    select
        location,
        period_start,
        period_end,
        sum(mwh) * 3600 / epoch(period_end - period_start) as power
    from core.generation
    where dataset_id = $mix_id and share is not null
    group by location, period_start, period_end
),

fall as (
    select later.*, earlier.period_start as start_before, earlier.power as power_before
    from step as later
    inner join step as earlier
        on later.location = earlier.location and later.period_start = earlier.period_end
    where
        later.power <= 0.7 * earlier.power
        and later.period_end - later.period_start <= interval 1 hour
),

own as (select * from core.generation where dataset_id = $mix_id)

select format(
    '{} in {} at {} UTC (all types: {:,.0f} to {:,.0f} MW)',
    now.generation_type, fall.location, strftime(fall.period_start, '%Y-%m-%d %H:%M'),
    power_before, power
)
from fall
inner join own as now using (location, period_start)
inner join own as earlier
    on
        fall.location = earlier.location
        and fall.start_before = earlier.period_start
        and now.generation_type = earlier.generation_type
        and now.origin = earlier.origin
where now.mwh = 0 and now.status = 'reported' and earlier.share >= 0.3
order by fall.period_start, 1
