-- One row per source and target flow of a mapping that share a UUID, where one of them has only
-- that id for a name, or has no context. No other step could find these.
create or replace macro matching.id_pair(mapping_id) as table
with side as (
    select unnest([source_id, target_id]) as dataset_id
    from core.mapping
    where mapping.dataset_id = mapping_id
),

flowable as materialized (
    select dataset_id, flowable_key, name, regexp_matches(name, '^[0-9a-f-]{36}$') as is_nameless
    from core.flowable
    semi join side using (dataset_id)
),

context as materialized (
    select dataset_id, context_key, context from core.context semi join side using (dataset_id)
),

-- Most lists have no such flow, and are spared the search.
searched as (
    select dataset_id
    from side
    where
        (select bool_or(is_nameless) from flowable) or (select bool_or(context = '') from context)
),

flow as materialized (
    select
        dataset_id,
        flow_id,
        flowable_key,
        context_key,
        name,
        context,
        is_nameless,
        -- The name, because a method's unequal factors for one id are flows with ids of their own.
        if(is_nameless, name, flow_id) as shared_id
    from (select * from core.flow semi join searched using (dataset_id))
    inner join flowable using (dataset_id, flowable_key)
    inner join context using (dataset_id, context_key)
    where len(flow_id) > 31
),

bare as (
    select shared_id from flow where is_nameless or context = ''
)

select
    source.flowable_key as source_flowable_key,
    target.flowable_key as target_flowable_key,
    source.context_key as source_context_key,
    target.context_key as target_context_key,
    source.flow_id as source_flow_id,
    target.flow_id as target_flow_id,
    'same id' as step,
    'UUID' as evidence,
    '=' as match_condition,
    'A' as confidence
from (select distinct shared_id from bare)
inner join flow as source using (shared_id)
inner join flow as target using (shared_id)
where
    source.dataset_id = matching.source_of(mapping_id)
    and target.dataset_id = matching.target_of(mapping_id)
    and (source.is_nameless or target.is_nameless or lower(source.name) = lower(target.name));
