-- One row per (driver, pattern) that holds for a result. For each driver, the result's rules
-- replace the workspace's own rows, and those the built-in ones.
create or replace macro impact.mrio_stressor_link(result_id) as table
with stated as (
    select driver, pattern, only_if, 0 as distance
    from core.stressor_link
    where dataset_id in (from impact.mrio_input(result_id, ['rules']))
    union all
    select driver, pattern, only_if, if(is_builtin, 2, 1) as distance
    from knowledge.stressor_link
),

alias as (
    select alias, min_by(driver, (is_builtin, driver)) as meant
    from knowledge.driver_alias
    group by alias
),

nearest as (
    select coalesce(alias.meant, stated.driver) as named, stated.*
    from stated
    left join alias on stated.driver = alias.alias
    qualify distance = min(distance) over (partition by named)
)

select distinct named as driver, pattern
from nearest
where impact.meets_condition(only_if, impact.mrio_settings(result_id));
