-- One row per (table_id, term, flow_id), as in core.mrio_link. `links` names the rows of one of the
-- mrio_*_link macros: `scale` driver_units are one method_unit, to which the stressor is converted.
create or replace macro impact.mrio_link(links) as table
with link as materialized (from query_table(links)),

ratio as (
    select unit, method_unit, impact.stressor_ratio(unit, method_unit) as ratio
    from (select distinct unit, method_unit from link)
)

select
    table_id,
    dense_rank() over (order by indicator, driver, method_indicator, method_flow_ids) as term,
    flow_id,
    indicator,
    driver,
    method_indicator,
    method_flow_ids,
    coalesce(nullif(driver_unit, ''), unit) as method_unit,
    scale * ratio as conversion_factor
from link
inner join ratio using (unit, method_unit);
