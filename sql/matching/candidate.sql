-- One row per source flow of a mapping, target flow that a step offers it, and indicator: the
-- accepted pairs of flowables, expanded by context. The lowest `standing` wins. It packs these
-- criteria, in order, into one number, because millions of rows are compared:
--   tier, the very same flow, fit, strength, convertible (safe), position of the step,
--   rank of the context, Preferred, nearness of the units, the same name.
create or replace macro matching.candidate(mapping_id) as table
with source as (
    select flow_id, flowable_key, context_key
    from core.flow
    where dataset_id = matching.source_of(mapping_id)
),

target as (
    select flow_id, flowable_key, context_key, is_preferred
    from core.flow
    where dataset_id = matching.target_of(mapping_id)
),

pair as (
    select
        pair.rowid as pair_row,
        pair.*,
        substance,
        context,
        map_type,
        tier,
        (
            (least(fit, 1023) * 8 + 7 - strength) * 2
            + (unit_distance = 3 and profile = 'safe')::bigint
        ) * 64 + position as pair_standing
    from core.flowable_pair as pair
    inner join knowledge.step using (step)
    inner join core.flowable_identity as read
        on
            read.dataset_id = matching.source_of(mapping_id)
            and read.flowable_key = source_flowable_key
    where
        pair.dataset_id = mapping_id
        and profile = matching.profile_of(mapping_id)
        and rejection is null
),

route as (
    select *, if(context_rank = 0, 'default', 'proxy') as context
    from core.context_route
    where dataset_id = mapping_id
),

reach as (
    select
        source.flow_id as source_flow_id,
        target.flow_id as target_flow_id,
        target.is_preferred,
        pair.* exclude (source_flow_id, target_flow_id),
        route.context_rank,
        route.sign,
        route.match_condition as context_condition
    from source
    inner join route on source.context_key = route.source_context_key
    inner join pair
        on source.flowable_key = pair.source_flowable_key and route.context = pair.context
    inner join target
        on
            pair.target_flowable_key = target.flowable_key
            and route.target_context_key = target.context_key
    where
        coalesce(pair.source_context_key = source.context_key, true)
        and coalesce(pair.target_context_key = target.context_key, true)
        and (only_for is null or only_for = substance)
    union all by name
    select pair.*, target.is_preferred, 0 as context_rank, 1 as sign
    from pair
    inner join target on pair.target_flow_id = target.flow_id
    where context = 'stated'
),

refusal as (
    select source_flow_id, target_flowable_key
    from core.rule_use
    where dataset_id = mapping_id and rule_type = 'REJECTED_MATCH' and source_flow_id is not null
),

indicator as (
    select distinct flow_id as target_flow_id, indicator
    from core.factor
    where dataset_id = matching.target_of(mapping_id) and matching.targets_method(mapping_id)
)

select
    source_flow_id,
    indicator,
    part,
    target_flow_id,
    pair_row,
    tier,
    map_type,
    context_rank,
    sign,
    context_condition,
    -- Ids shorter than a UUID can be equal by chance.
    source_flow_id = target_flow_id and (len(source_flow_id) > 31 or is_same_name) as is_same_flow,
    ((tier * 2 + (not is_same_flow)::bigint) << 34)
    + (pair_standing * 1024 + least(context_rank, 1023)) * 16
    + 8 * (is_preferred is not true)::int
    + 2 * unit_distance
    + (not is_same_name)::int as standing
from reach
anti join refusal using (source_flow_id, target_flowable_key)
left join indicator using (target_flow_id)
where indicator is not null or not matching.targets_method(mapping_id);
