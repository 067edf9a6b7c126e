-- Up to five rows per source flowable of a mapping that has an unmapped flow among `flow_ids`
-- (null for all): the target names of the same direction that are spelt most like it. `likeness`
-- is the Dice coefficient of their trigrams. It only ever suggests.
create or replace macro checks.suggestion(mapping_id, flow_ids) as table
with source as materialized (
    select flowable_key, directions, checks.trigrams(plain_name) as grams
    from (
        select flow.dataset_id, flowable_key, list_distinct(list(direction)) as directions
        from core.match as match
        inner join core.flow as flow on match.source_flow_id = flow.flow_id
        inner join core.context_meaning as meaning
            on flow.dataset_id = meaning.dataset_id and flow.context_key = meaning.context_key
        where
            match.dataset_id = mapping_id
            and flow.dataset_id = matching.source_of(mapping_id)
            and status = 'unmapped'
            and (flow_ids is null or list_contains(flow_ids, source_flow_id))
        group by all
    )
    inner join core.flowable_identity using (dataset_id, flowable_key)
),

target as materialized (
    select
        min(flowable_key) as target_flowable_key,
        list(flowable_key) as namesakes,
        list_distinct(flatten(list(directions))) as directions,
        checks.trigrams(min(plain_name)) as grams
    from (
        select dataset_id, flowable_key, list_distinct(list(direction)) as directions
        from core.flow
        inner join core.context_meaning using (dataset_id, context_key)
        where dataset_id = matching.target_of(mapping_id)
        group by all
    )
    inner join core.flowable using (dataset_id, flowable_key)
    inner join core.flowable_identity as read using (dataset_id, flowable_key)
    group by lower(name), read.cas
),

-- A trigram that very many names have says little, and would pair everything with everything.
telling as (
    select target_flowable_key, gram
    from (select target_flowable_key, unnest(grams) as gram from target)
    qualify count(*) over (partition by gram) <= 300
),

shortlist as (
    select flowable_key, max((shared, -target_flowable_key), 30) as entries
    from (
        select flowable_key, target_flowable_key, count(*) / sqrt(min(len(target.grams))) as shared
        from (select flowable_key, unnest(grams) as gram from source)
        inner join telling using (gram)
        inner join target using (target_flowable_key)
        group by all
    )
    group by all
)

select
    flowable_key,
    target_flowable_key,
    2 * len(list_intersect(source.grams, target.grams)) / (len(source.grams) + len(target.grams))
        as likeness
from (select flowable_key, unnest(entries) as entry from shortlist)
inner join source using (flowable_key)
inner join target on -entry[2] = target.target_flowable_key
where
    likeness >= 0.25
    and (
        list_has_any(source.directions, target.directions)
        or [] in (source.directions, target.directions)
    )
    and not exists (
        select 1
        from core.flowable_pair as pair
        where
            pair.dataset_id = mapping_id
            and pair.source_flowable_key = source.flowable_key
            and list_contains(namesakes, pair.target_flowable_key)
    )
qualify row_number() over (
    partition by flowable_key order by likeness desc, target_flowable_key
) <= 5;
