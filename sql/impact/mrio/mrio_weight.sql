-- One row per (table_id, indicator, term, position): the weight of a stressor in a driver of a
-- result. The terms with a global factor are one driver, with a null term and the factor applied.
create or replace macro impact.mrio_weight(result_id) as table
select
    link.table_id,
    link.indicator,
    if(global.term is null, link.term, null) as term,
    stressor.position,
    sum(link.conversion_factor * coalesce(global.value, 1)) as weight
from core.mrio_link as link
inner join impact.mrio_stressor(result_id) as stressor using (table_id, flow_id)
left join core.mrio_factor as global
    on link.dataset_id = global.dataset_id and link.term = global.term and global.region is null
where link.dataset_id = result_id
group by all;
