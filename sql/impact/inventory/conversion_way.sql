-- One row per flow that an inventory uses and target that a mapping gives it, or one that says,
-- in the words of the GLAD report, why it has none.
create or replace macro impact.conversion_way(inventory, mapping_id) as table
with used as (
    select distinct flow_id from core.exchange where dataset_id = inventory and flow_id is not null
),

-- A published file may repeat a row, with the same factor or another.
match as (
    select
        source_flow_id as list_flow_id,
        target_flow_id,
        first(status order by status in ('mapped', 'split'), status) as status,
        count(distinct conversion_factor) > 1 as is_conflict,
        min(conversion_factor) as factor,
        min(context_rank) as context_rank,
        min(coalesce(reason, conversion)) as reason
    from core.match
    where dataset_id = mapping_id and coalesce(map_type not like 'MULTIMATCH%', true)
    group by all
),

judged as (
    select
        flow_id,
        target_flow_id,
        context_rank,
        factor * ratio as factor,
        case
            when bool_or(status = 'blocked') over same_flow then 'not to be mapped'
            when count(target_flow_id) over same_flow = 0 then 'not mappable'
            when bool_or(status = 'unconvertible' or is_conflict) over same_flow or ratio is null
                then 'unit not convertible'
            when count(target_flow_id) over same_flow > 1 then 'split'
            else 'converted'
        end as outcome,
        case
            when list_flow_id is null then 'it is not on the list of the mapping'
            when ratio is null then 'its unit does not convert to the unit on the list'
            when is_conflict then 'the mapping gives it unequal factors'
            when status = 'ambiguous' then 'ambiguous: ' || reason
            when status is null or starts_with(reason, 'MULTIMATCH')
                then 'the activity has no land transformation left to pair it with'
            else reason
        end as reason
    from used
    left join impact.flow_on_list(inventory, matching.source_of(mapping_id)) using (flow_id)
    left join match using (list_flow_id)
    window same_flow as (partition by flow_id)
)

select flow_id, outcome, reason, target_flow_id, factor as conversion_factor, context_rank
from judged
where outcome in ('converted', 'split') and target_flow_id is not null
union all by name
select flow_id, outcome, min(reason) as reason
from judged
where outcome not in ('converted', 'split')
group by all;
