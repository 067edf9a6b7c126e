-- One row per dataset, side and flow id of which it says what it is, and list to hold that
-- against: for a published file or rules, each loaded list with half of those ids or more; for a
-- computed mapping, the present version of its own lists. listed_key is null for an unknown id.
create or replace view checks.claim as
with said as not materialized (
    select
        dataset_id,
        position,
        source_flow_id as row_id,
        unnest([
            { 'side': 'source', 'flow_id': source_flow_id, 'name': source_name, 'cas': source_cas },
            { 'side': 'target', 'flow_id': target_flow_id, 'name': target_name, 'cas': target_cas }
        ], recursive := true)
    from core.rule
),

published as not materialized (
    select distinct dataset, dataset_id, side, flow_id, name, cas, row_id
    from said
    inner join checks.named using (dataset_id)
    where flow_id is not null
),

on_list as (
    select dataset, published.dataset_id, side, flow.dataset_id as list_id
    from (
        select *, count(distinct flow_id) over (partition by dataset, dataset_id, side) as size
        from published
    ) as published
    inner join core.flow as flow using (flow_id)
    inner join core.dataset as listed on flow.dataset_id = listed.dataset_id
    where listed.is_current and listed.kind in ('flowlist', 'method')
    group by dataset, published.dataset_id, side, list_id, size
    having 2 * count(distinct flow_id) >= size
),

input as not materialized (
    select dataset, link.dataset_id, role as side, input_id, latest.dataset_id as list_id
    from core.dataset_input as link
    inner join checks.named using (dataset_id)
    inner join core.dataset as used on link.input_id = used.dataset_id
    inner join core.dataset as latest on used.name = latest.name and latest.is_current
    where role in ('source', 'target')
),

claim as (
    select * from published inner join on_list using (dataset, dataset_id, side)
    union all by name
    -- The rules that decided a match, unless they found their flow by another id.
    select distinct
        dataset, match.dataset_id, side, flow_id, name, cas, source_flow_id as row_id, list_id
    from core.match as match
    inner join said on match.rule_dataset_id = said.dataset_id and rule_position = said.position
    inner join input using (side)
    where
        input.dataset_id = match.dataset_id
        and flow_id = if(side = 'source', source_flow_id, target_flow_id)
    union all by name
    -- The flows of a list that has been replaced since.
    select distinct
        input.dataset, input.dataset_id, side, flow_id, name, cas, source_flow_id as row_id, list_id
    from input
    inner join core.match as match using (dataset_id)
    inner join identity.flow as flow
        on
            input.input_id = flow.dataset_id
            and if(side = 'source', source_flow_id, target_flow_id) = flow.flow_id
    where input_id != list_id and target_flow_id is not null
)

select claim.*, listed.name as list, flow.flowable_key as listed_key
from claim
inner join core.dataset as listed on claim.list_id = listed.dataset_id
left join core.flow as flow on claim.list_id = flow.dataset_id and claim.flow_id = flow.flow_id;
