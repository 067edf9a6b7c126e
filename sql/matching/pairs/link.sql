-- One row per source flowable, target flowable and kind of evidence that links them in a mapping.
-- A clue that very many targets share would pair everything with everything. It links only the
-- targets that another clue links, and the two that would win a tie in each context and unit.
create or replace macro matching.link(mapping_id) as table
with clue as (
    select
        dataset_id,
        flowable_key,
        kind,
        clue,
        -- The safe profile tells flowables apart by these, so they do not crowd each other.
        if(matching.profile_of(mapping_id) = 'safe', coalesce(location, ''), '') as location,
        if(matching.profile_of(mapping_id) = 'safe', hash(qualifiers::varchar), 0) as variety
    from core.flowable_clue
    inner join core.flowable_identity using (dataset_id, flowable_key)
    where
        dataset_id in (matching.source_of(mapping_id), matching.target_of(mapping_id))
        and not (is_contested and matching.profile_of(mapping_id) = 'safe')
),

wanted as materialized (
    select
        flowable_key as source_flowable_key,
        target_kind as kind,
        clue,
        unnest(list_distinct([location, ''])) as location,
        position,
        step,
        evidence
    from clue
    inner join knowledge.evidence on kind = source_kind
    where dataset_id = matching.source_of(mapping_id) and profile = matching.profile_of(mapping_id)
),

offered as materialized (
    select
        flowable_key as target_flowable_key,
        kind,
        clue,
        location,
        count(*) over (partition by kind, clue, location, variety) > 20 as is_crowded
    from (select * from clue where dataset_id = matching.target_of(mapping_id))
    semi join wanted using (kind, clue)
),

plain as (
    select source_flowable_key, target_flowable_key, position, step, evidence, is_crowded
    from wanted
    inner join offered using (kind, clue, location)
    where not is_crowded
),

front_runner as (
    select distinct * from (
        select offered.*
        from offered
        inner join identity.flow as flow on target_flowable_key = flow.flowable_key
        where is_crowded and flow.dataset_id = matching.target_of(mapping_id)
        qualify row_number() over (
            partition by kind, clue, location, context_key, unit
            order by is_preferred desc nulls last, lower(name), flow_id
        ) <= 2
    )
),

corroborated as (
    select source_flowable_key, target_flowable_key, position, step, evidence, is_crowded
    from (select distinct source_flowable_key, target_flowable_key from plain)
    inner join (select * from offered where is_crowded) using (target_flowable_key)
    inner join wanted using (source_flowable_key, kind, clue, location)
)

select * from plain
union
select * from corroborated
union
select source_flowable_key, target_flowable_key, position, step, evidence, is_crowded
from wanted
inner join front_runner using (kind, clue, location);
