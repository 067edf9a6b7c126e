-- One row per indicator of a result that some stressor of its subject counts towards, as in
-- core.indicator. With `has_sums`, also one per category and one for them all, where units agree.
create or replace macro impact.mrio_indicator(result_id, has_sums) as table
with own as (
    select
        link.indicator,
        min(if(method.indicator is null, link.method_unit, method.unit)) as unit,
        coalesce(min(method.level), 'midpoint') as level,
        min(method.position) as place
    from core.mrio_link as link
    left join core.indicator as method
        on
            link.method_indicator = method.indicator
            and method.dataset_id in (from impact.mrio_input(result_id, ['method']))
    where
        link.dataset_id = result_id
        and table_id in (from impact.mrio_input(result_id, ['subject']))
    group by link.indicator
),

category as (
    select split_part(indicator, '|', 1) as category, min(unit) as unit, 'damage' as level
    from own
    where has_sums and '|' in indicator
    group by category
    having count(distinct unit) = 1
),

listed as (
    select indicator, unit, level, if(has_sums, 0, place) as place from own
    union all
    select category, unit, level, 1 as place from category
    union all
    select 'total', min(unit), 'total', 2 from own where has_sums having count(distinct unit) = 1
)

select indicator, unit, level, row_number() over (order by place, indicator) as position
from listed;
