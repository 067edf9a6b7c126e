-- One row per (chart, indicator, period, name). Each chart names its largest parts of an
-- indicator, and adds up the others, so its bars still come to the total.
with grouped as (
    select
        indicator_id,
        period,
        case
            when line = 'unallocated' then 'Unallocated'
            when not getvariable('is_by_item') and label is null then 'Transactions'
            else coalesce(
                nullif(trim(concat_ws(' / ', item, replace(label, chr(31), ' / ')), ' /'), ''),
                '(blank)'
            )
        end as name,
        value,
        low,
        high
    from total
),

part as (
    select 'periods' as chart, * from grouped where period is not null
    union all
    select 'groups', indicator_id, null, name, value, low, high
    from grouped
    where getvariable('is_by_item') or exists (select 1 from total where label is not null)
    union all
    select 'items', indicator_id, null, item, value, low, high from item_total
    union all
    select 'items', indicator_id, null, 'Shared burden', sum(value), sum(low), sum(high)
    from period_impact
    group by indicator_id
),

ranked as (
    select
        chart,
        indicator_id,
        name,
        row_number() over (partition by chart, indicator_id order by abs(sum(value)) desc, name)
        <= if(chart = 'periods', 7, 14) as is_named
    from part
    where value is not null
    group by chart, indicator_id, name
)

select
    chart,
    indicator_id,
    period,
    if(is_named, name, 'All others') as name,
    sum(value) as value,
    case when count(low) = count(value) then sum(low) end as low,
    case when count(high) = count(value) then sum(high) end as high
from part
inner join ranked using (chart, indicator_id, name)
where value is not null
group by all
order by all
