-- One row per mapping, source context and target context that it may reach.
create or replace view v1.context_route as
select
    dataset.name as mapping,
    source.context as source_context,
    target.context as target_context,
    route.context_rank,
    route.only_for,
    route.sign,
    route.match_condition,
    route.reason
from core.dataset as dataset
inner join core.mapping as mapping using (dataset_id)
inner join core.context_route as route using (dataset_id)
inner join core.context as source
    on mapping.source_id = source.dataset_id and route.source_context_key = source.context_key
inner join core.context as target
    on mapping.target_id = target.dataset_id and route.target_context_key = target.context_key
where dataset.is_current;

comment on view v1.context_route is
'One row per mapping, source context and target context that it may reach.';
comment on column v1.context_route.mapping is 'The mapping.';
comment on column v1.context_route.source_context is 'A context of its source.';
comment on column v1.context_route.target_context is 'A context of its target.';
comment on column v1.context_route.context_rank is '0 for the default, n for the nth proxy.';
comment on column v1.context_route.only_for is
'The one substance that may take this route, if any.';
comment on column v1.context_route.sign is '-1 where a removal counts as a negative emission.';
comment on column v1.context_route.match_condition is
'The source context is =, ~, < or > the target.';
comment on column v1.context_route.reason is 'The rule, or the facets that change.';
