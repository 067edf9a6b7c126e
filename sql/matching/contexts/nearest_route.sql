-- One row per source context of a mapping, target context that its meaning allows, and substance
-- for which alone that holds; ranked by distance, from 0 for the default.
create or replace macro matching.nearest_route(mapping_id) as table
with context as (select * from identity.routed_context),

crossing as (
    select * from knowledge.crossing
    union all
    select * replace (
        target_direction as source_direction,
        target_medium as source_medium,
        source_direction as target_direction,
        source_medium as target_medium
    )
    from knowledge.crossing
    where sign = 1
),

pair as (
    select
        distance.*,
        source,
        target,
        source.text = target.text
        and source.direction is not distinct from target.direction as is_same_text,
        -- A list that does not tell long-term emissions apart takes them as unspecified.
        source.facets['long-term'] is not null
        and target.facets['long-term'] is null
        and cardinality(target.facets) > 0
        and not matching.targets_method(mapping_id) as is_too_exact
    from matching.context_distance(mapping_id) as distance
    inner join context as source
        on
            source.dataset_id = matching.source_of(mapping_id)
            and source.context_key = source_context_key
    inner join context as target
        on
            target.dataset_id = matching.target_of(mapping_id)
            and target.context_key = target_context_key
),

allowed as (
    select
        pair.*,
        null::varchar as only_for,
        1 as sign,
        case
            when source.medium is not distinct from target.medium then 0
            when target.medium is null then 5
            else 100
        end as medium_cost,
        coalesce(moves, 'the same meaning') as reason
    from pair
    where is_same_text or (
        source.direction = target.direction
        and coalesce(
            source.medium = target.medium, source.direction = 'resource' or target.medium is null
        )
    )
    union all
    select pair.*, substance, sign, 1000 + (sign < 0)::int * 1000, crossing.reason
    from pair
    inner join crossing
        on
            source.direction = source_direction
            and source.medium = source_medium
            and target.direction = target_direction
            and target.medium = target_medium
    where
        matching.profile_of(mapping_id) = 'safe'
        and matching.follows(mapping_id, 'matching', 'exact') is null
),

permitted as (
    select *, matching.follows(mapping_id, 'fallback', 'unspecified') as strict_set
    from allowed
    where
        strict_set is null
        or only_for is not null
        or cost + medium_cost < 5
        or (cardinality(target.facets) = 0 and medium_cost <= 5)
),

ranked as (
    select
        *,
        row_number() over (
            partition by source_context_key
            order by
                cost + medium_cost + 50 * is_too_exact::int,
                not is_same_text,
                target.text,
                target_context_key,
                only_for
        ) as place,
        -- Contexts that only classify the substance differently are all the default.
        cost + medium_cost < 5 as is_equivalent,
        -- A method's factor is a proxy unless it was made for much the same place.
        only_for is not null or (
            matching.targets_method(mapping_id)
            and matching.profile_of(mapping_id) = 'safe'
            and (cost > 20 or (cost >= 10 and cardinality(target.facets) = 0))
        ) as is_never_default
    from permitted
)

select
    source_context_key,
    target_context_key,
    only_for,
    if(
        is_equivalent,
        0,
        place - greatest(
            sum(is_equivalent::int) over same_source,
            1 - first(is_never_default::int) over (same_source order by place)
        )
    ) as context_rank,
    sign,
    if(only_for is null, match_condition, '~') as match_condition,
    reason,
    if(is_equivalent or only_for is not null, null, strict_set) as strict_set
from ranked
window same_source as (partition by source_context_key);
