-- One row per mapping (dataset_id), list of it (list_id) and flowable. A published mapping has
-- names only; a loaded list that has the same id under the same name adds its CAS and synonyms.
create or replace view checks.side_flowable as
with side as not materialized (
    select dataset, dataset_id, unnest(list_distinct([source_id, target_id])) as list_id
    from core.mapping
    inner join checks.named using (dataset_id)
),

twin as (
    select distinct
        side.dataset,
        side.dataset_id,
        side.list_id,
        own.flowable_key,
        other.dataset_id as twin_id,
        other.flowable_key as twin_key
    from side
    inner join core.dataset as part on side.list_id = part.dataset_id and part.owner_id is not null
    inner join core.flow as own on side.list_id = own.dataset_id
    inner join core.flow as other on own.flow_id = other.flow_id
    inner join core.dataset as listed on other.dataset_id = listed.dataset_id and listed.is_current
),

-- Not checks.flowable, which would gather the synonyms of every list in the workspace.
synonym as (
    select side.dataset, side.dataset_id, side.list_id, clue.flowable_key, list(clue) as synonyms
    from side
    inner join core.flowable_clue as clue on side.list_id = clue.dataset_id
    where clue.kind = 'stripped synonym'
    group by all
),

borrowed as (
    select
        twin.dataset,
        twin.dataset_id,
        twin.list_id,
        twin.flowable_key,
        any_value(other.cas) as cas,
        any_value(other.variants) || coalesce(list(clue) filter (clue is not null), []) as aliases
    from twin
    inner join core.flowable_identity as own
        on twin.list_id = own.dataset_id and twin.flowable_key = own.flowable_key
    inner join core.flowable_identity as other
        on twin.twin_id = other.dataset_id and twin.twin_key = other.flowable_key
    left join core.flowable_clue as clue
        on
            twin.twin_id = clue.dataset_id
            and twin.twin_key = clue.flowable_key
            and clue.kind = 'stripped synonym'
    where own.plain_name = other.plain_name
    group by twin.dataset, twin.dataset_id, twin.list_id, twin.flowable_key, twin_id, twin_key
),

pooled as (
    select
        dataset,
        dataset_id,
        list_id,
        flowable_key,
        mode(cas order by cas) as cas,
        list_distinct(flatten(list(aliases))) as aliases
    from borrowed
    group by all
),

own as (
    select
        side.*,
        written.flowable_key,
        written.name,
        read.plain_name,
        written.unit,
        read.substance,
        read.variants,
        read.cas
    from side
    inner join core.flowable as written on side.list_id = written.dataset_id
    inner join core.flowable_identity as read
        on side.list_id = read.dataset_id and written.flowable_key = read.flowable_key
)

select
    own.* exclude (cas),
    coalesce(own.cas, pooled.cas) as cas,
    own.variants || coalesce(synonym.synonyms, []) || coalesce(pooled.aliases, []) as aliases
from own
left join synonym using (dataset, dataset_id, list_id, flowable_key)
left join pooled using (dataset, dataset_id, list_id, flowable_key);
