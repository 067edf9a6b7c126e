-- One row per (location, period_start, generation_type, origin) of the table `chosen`, which holds
-- impact.chosen_reading. Each country gets one run of steps, cut wherever a reading starts or
-- ends. A type that produces at some time and has no value at another is a gap there, which
-- `gaps` says to skip, to interpolate, or to take for zero.
create or replace macro impact.settled_generation(chosen, gaps, has_amounts) as table
with reading as (
    select * from query_table(chosen)
),

edge as (
    select
        location,
        moment,
        row_number() over in_time as step,
        lead(moment) over in_time as next_moment
    from (select distinct location, unnest([period_start, period_end]) as moment from reading)
    window in_time as (partition by location order by moment)
),

series as (
    select
        row_number() over () as series_id,
        location,
        area,
        generation_type,
        origin,
        coalesce(max(highest) > 0, false) as produces
    from reading
    group by location, area, generation_type, origin
),

-- Negative generation is a plant's own use. Where steps of two lengths overlap, the shorter wins.
reported as (
    select series_id, step, arg_min(power, { 'length': length, 'start': period_start }) as power
    from (
        select
            series.series_id,
            unnest(range(opening.step, closing.step)) as step,
            greatest(reading.highest, 0) as power,
            closing.step - opening.step as length,
            reading.period_start
        from reading
        inner join series using (location, area, generation_type, origin)
        inner join edge as opening
            on reading.location = opening.location and reading.period_start = opening.moment
        inner join edge as closing
            on reading.location = closing.location and reading.period_end = closing.moment
        where reading.highest is not null
    )
    group by all
),

expected as (
    select
        series.*,
        edge.moment as period_start,
        edge.next_moment as period_end,
        (epoch(edge.moment) + epoch(edge.next_moment)) / 2 as middle,
        reported.power
    from series
    inner join edge on series.location = edge.location and edge.next_moment is not null
    left join reported on series.series_id = reported.series_id and edge.step = reported.step
    where series.produces or reported.power is not null
),

anchor as (
    select series_id, middle, power from expected where gaps = 'interpolate' and power is not null
),

interpolated as (
    select
        gap.series_id,
        gap.middle,
        earlier.power + (later.power - earlier.power)
        * (gap.middle - earlier.middle) / (later.middle - earlier.middle) as estimate
    from (select series_id, middle from expected where power is null) as gap
    asof join anchor as earlier on gap.series_id = earlier.series_id and gap.middle > earlier.middle
    asof join anchor as later on gap.series_id = later.series_id and gap.middle < later.middle
),

whole_country as (
    select
        location,
        period_start,
        period_end,
        generation_type,
        origin,
        case
            when count(power) = count(*) then 'reported'
            when gaps = 'zero' then 'assumed zero'
            when count(coalesce(power, estimate)) = count(*) then 'interpolated'
            else 'missing'
        end as status,
        -- Decimals add up to the same in any order.
        case when status != 'missing' then
            sum(coalesce(power, estimate, 0)::decimal(38, 20))::double
        end as total
    from expected
    left join interpolated using (series_id, middle)
    group by location, period_start, period_end, generation_type, origin
),

step_total as (
    select location, period_start, sum(total::decimal(38, 20))::double as all_types
    from whole_country
    group by all
    having count(total) = count(*) and all_types > 0
)

select
    whole_country.* exclude (total),
    total / all_types as share,
    if(has_amounts, total * (epoch(period_end - period_start) / 3600), null) as mwh
from whole_country
left join step_total using (location, period_start);
