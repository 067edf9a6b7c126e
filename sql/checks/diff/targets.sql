-- One row per source flow that a mapping gives a target: those targets, in a fixed order.
create or replace macro checks.targets(mapping_id) as table
with target as (
    select distinct
        source_flow_id,
        target_flow_id,
        name || coalesce(' in ' || nullif(context, ''), '') as label,
        conversion_factor
    from core.match as match
    inner join identity.flow as target on match.target_flow_id = target.flow_id
    where
        match.dataset_id = mapping_id
        and target.dataset_id = matching.target_of(mapping_id)
        and status in ('mapped', 'split', 'unconvertible')
)

select
    source_flow_id,
    list_sort(list(target_flow_id)) as ids,
    string_agg(label, ' + ' order by lower(label)) as label,
    list(conversion_factor order by lower(label), conversion_factor) as factors
from target
group by all;
