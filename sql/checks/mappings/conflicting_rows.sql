-- One row per mapping and name whose rows contradict each other: one pair of flows with two
-- conversion factors, or rules that give one source different targets.
create or replace view checks.conflicting_rows as
with conflict as (
    select
        dataset_id,
        source_flow_id,
        format(
            'its rows give one target the factors {} and {}',
            identity.number_text(min(conversion_factor)),
            identity.number_text(max(conversion_factor))
        ) as detail
    from core.match
    where indicator is null and rule_dataset_id = dataset_id
    group by dataset_id, source_flow_id, target_flow_id
    having min(conversion_factor) != max(conversion_factor)
    union all
    select dataset_id, source_flow_id, reason as detail
    from core.match
    where status = 'ambiguous' and rule_dataset_id != dataset_id
)

select
    'error' as severity,
    conflict.dataset_id,
    source.name as flowable,
    list_sort(list_distinct(list(conflict.source_flow_id))) as flow_ids,
    conflict.detail
from conflict
inner join core.mapping as mapping using (dataset_id)
inner join identity.flow as source
    on mapping.source_id = source.dataset_id and conflict.source_flow_id = source.flow_id
group by all;
