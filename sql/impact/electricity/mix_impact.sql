-- One row per (location, period_start, indicator): the impact of one kWh, from `steps` in the shape
-- of impact.mix_step. `period` is step, or a unit of the calendar in the time zone `zone`. A step
-- that crosses a period's edge is divided by time.
create or replace macro impact.mix_impact(steps, period, zone) as table
with step as (from query_table(steps)),

-- Hours are counted in UTC, where none is skipped or repeated.
span as (
    select
        if(period = 'step', 'year', period) as part,
        if(period = 'hour', 'UTC', zone) as clock,
        timezone(clock, timezone('UTC', first_start)) as opening,
        timezone(clock, timezone('UTC', last_end)) as closing,
        ('1 ' || part)::interval as length
    from (select min(period_start) as first_start, max(period_end) as last_end from step)
),

calendar as (
    select
        timezone('UTC', timezone(clock, local_start)) as calendar_start,
        timezone('UTC', timezone(clock, local_start + length)) as calendar_end
    from span, generate_series(date_trunc(part, opening), closing, length) as starts (local_start)
    where period != 'step'
),

piece as (
    select *, epoch(period_end - period_start) as seconds, 1 as fraction
    from step
    where period = 'step'
    union all by name
    select
        step.* exclude (period_start, period_end),
        calendar_start as period_start,
        calendar_end as period_end,
        epoch(least(step.period_end, calendar_end) - greatest(step.period_start, calendar_start))
            as seconds,
        seconds / epoch(step.period_end - step.period_start) as fraction
    from step
    inner join calendar on step.period_start < calendar_end and step.period_end > calendar_start
)

select
    location,
    period_start,
    period_end,
    indicator,
    identity.rounded(fsum(burden * fraction) / fsum(energy * fraction)) as value,
    sum(seconds) / epoch(period_end - period_start) as coverage
from piece
group by location, period_start, period_end, indicator;
