-- One row per source flow of a mapping, target flow that a step offers it, and indicator: the
-- accepted pairs of flowables, expanded by context. The lowest `standing` wins. It is the sum of
-- the demerits on the criteria of knowledge.criterion, each measured where it is first known.
create or replace macro matching.candidate(mapping_id) as table
with scale as materialized (
    select * from matching.scale()
),

source as (select * from matching.source_flow(mapping_id)),

preference as (
    select is_preferred, matching.demerit(scale, 'preferred', is_preferred) as demerit
    from scale, (values (true), (false)) as answer (is_preferred)
),

target as (
    select flow_id, flowable_key, context_key, routed_key, demerit
    from identity.routed_flow as flow
    inner join preference on coalesce(flow.is_preferred, false) = preference.is_preferred
    where dataset_id = matching.target_of(mapping_id)
),

pair as materialized (
    select
        pair.rowid as pair_row,
        pair.*,
        substance,
        context,
        map_type,
        tier,
        matching.demerit(scale, 'tier', tier)
        + matching.demerit(scale, 'fit', fit)
        + matching.demerit(scale, 'exact name', is_exact_name is true)
        + matching.demerit(scale, 'strength', strength)
        + matching.demerit(scale, 'convertible', conversion_factor is not null or profile = 'glad')
        + matching.demerit(scale, 'step', position)
        + matching.demerit(scale, 'unit distance', unit_distance)
        + matching.demerit(scale, 'same name', is_same_name) as demerit,
        matching.demerit(scale, 'same flow', false) as other_flow_demerit
    from core.flowable_pair as pair
    cross join scale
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

route as materialized (
    select
        context_route.*,
        if(context_rank = 0, 'default', 'proxy') as context,
        matching.demerit(scale, 'context rank', context_rank) as demerit
    from core.context_route
    cross join scale
    where dataset_id = mapping_id
),

own_pair as (select * from pair where step != 'group'),

group_pair as (select * from pair where step = 'group'),

refusal as (
    select source_flow_id, target_flowable_key
    from core.rule_use
    where dataset_id = mapping_id and rule_type = 'REJECTED_MATCH' and source_flow_id is not null
),

near as materialized (
    select * from matching.reach('source', 'route', 'own_pair', 'target')
    union all by name
    select
        pair.* replace (pair.demerit + target.demerit as demerit), 0 as context_rank, 1 as sign
    from target
    inner join pair on target.flow_id = pair.target_flow_id
    where context = 'stated'
),

-- A group holds thousands of flows, and wins only those that have nothing better.
unreached as (
    select *
    from source
    semi join group_pair on flowable_key = source_flowable_key
    anti join (
        select source_flow_id
        from near
        anti join refusal using (source_flow_id, target_flowable_key)
        where not matching.targets_method(mapping_id)
    ) on flow_id = source_flow_id
),

reach as (
    select * from near
    union all by name
    select * from matching.reach('unreached', 'route', 'group_pair', 'target')
),

indicator as (
    select distinct flow_id as target_flow_id, indicator
    from core.factor
    where dataset_id = matching.target_of(mapping_id) and matching.targets_method(mapping_id)
)

select
    source_flow_id,
    listed.indicator,
    part,
    target_flow_id,
    pair_row,
    tier,
    map_type,
    context_rank,
    if(exception.indicator is null, reach.sign, exception.sign) as sign,
    exception.assumption as route_assumption,
    coalesce(exception.convention, route_convention) as route_convention,
    context_condition,
    -- Ids shorter than a UUID can be equal by chance.
    source_flow_id = target_flow_id and (len(source_flow_id) > 31 or is_same_name) as is_same_flow,
    demerit + if(is_same_flow, 0, other_flow_demerit) as standing
from reach
anti join refusal using (source_flow_id, target_flowable_key)
left join indicator as listed using (target_flow_id)
left join (select * from core.route_exception where dataset_id = mapping_id) as exception
    on
        route_source = exception.source_context_key
        and route_target = exception.target_context_key
        and listed.indicator = exception.indicator
        and coalesce(reach.substance = exception.substance, exception.substance is null)
        and (reach.rule_dataset_id is null or exception.sign is null)
where
    (listed.indicator is not null or not matching.targets_method(mapping_id))
    and not coalesce(listed.indicator in never_for, false)
    and (exception.indicator is null or exception.sign is not null);
