-- One row per flow of `sources`, pair of `pairs` and flow of `targets` that a route of `routes`
-- joins; all as in matching.candidate. The joins are written in the order that is quickest.
create or replace macro matching.reach(sources, routes, pairs, targets) as table
select
    source.flow_id as source_flow_id,
    target.flow_id as target_flow_id,
    pair.* exclude (source_flow_id, target_flow_id, demerit),
    pair.demerit + route.demerit + target.demerit as demerit,
    route.context_rank,
    route.sign,
    route.convention as route_convention,
    source.routed_key as route_source,
    target.routed_key as route_target,
    route.match_condition as context_condition
from query_table(sources) as source
inner join query_table(routes) as route on source.routed_key = route.source_context_key
inner join query_table(pairs) as pair
    on source.flowable_key = pair.source_flowable_key and route.context = pair.context
inner join query_table(targets) as target
    on
        pair.target_flowable_key = target.flowable_key
        and route.target_context_key = target.routed_key
where
    coalesce(pair.source_context_key = source.context_key, true)
    and coalesce(pair.target_context_key = target.context_key, true)
    and (route.only_for is null or route.only_for = substance);
