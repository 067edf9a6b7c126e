-- The rows of core.match for a mapping: at least one for every source flow.
create or replace macro matching.match(mapping_id) as table
with source as (
    select flow_id as source_flow_id, flowable_key, context_key
    from core.flow
    where dataset_id = matching.source_of(mapping_id)
),

use as (
    select * from core.rule_use where dataset_id = mapping_id and source_flowable_key is not null
),

block as (
    select
        source.source_flow_id,
        tier,
        map_type,
        rule_dataset_id,
        rule_position,
        'blocked by ' || place as reason
    from source
    inner join use on source.flowable_key = use.source_flowable_key
    inner join matching.rule(mapping_id) using (rule_dataset_id, rule_position)
    inner join knowledge.step
        on step = if(use.source_flow_id is null, 'blocked flowable', 'blocked flow')
    where
        use.rule_type = 'NO_FLOW_MATCH_MANUAL'
        and coalesce(use.source_flow_id = source.source_flow_id, true)
        and profile = matching.profile_of(mapping_id)
    qualify row_number() over (partition by source.source_flow_id order by tier, place) = 1
),

decided as materialized (
    select decision.*
    from matching.decision(mapping_id) as decision
    left join block using (source_flow_id)
    where coalesce(decision.tier < block.tier, true)
),

-- Half a land transformation would upset the balance. A method may have a factor for one half.
incomplete as (
    select source_flow_id
    from decided
    where part_count > 1 and indicator is null
    group by all
    having count(*) < max(part_count)
),

-- Of several method flows, the main one is that which gives the most factors.
main as (
    select
        source_flow_id,
        first(indicator order by is_open, weight desc, standing, indicator) as name
    from (
        select
            *,
            tie is not null or signed_factor is null as is_open,
            count(*) over (partition by source_flow_id, target_flow_id) as weight
        from decided
        where indicator is not null
    )
    group by all
),

matched as (
    select
        source_flow_id,
        indicator,
        indicator is not distinct from main.name as is_main,
        if(tie is null, target_flow_id, null) as target_flow_id,
        case
            when tie is not null then 'ambiguous'
            when signed_factor is null then 'unconvertible'
            when part_count > 1 then 'split'
            else 'mapped'
        end as status,
        if(tie is null, map_type, 'NO_MAPPING') as map_type,
        case when tie is null then
            if(match_condition = '=', coalesce(context_condition, '='), match_condition)
        end as match_condition,
        if(tie is null, signed_factor, null) as conversion_factor,
        case when tie is null then
            if(sign < 0, concat_ws('; ', conversion, 'a removal, so negative'), conversion)
        end as conversion,
        case when tie is null then
            if(context_rank > 0 and confidence = 'A', 'B', confidence)
        end as confidence,
        evidence,
        context_rank,
        coalesce(tie, if(signed_factor is null, conversion, null)) as reason,
        if(tie is null, null, candidates) as candidates,
        rule_dataset_id,
        rule_position
    from decided
    anti join incomplete using (source_flow_id)
    left join main using (source_flow_id)
),

rest as (
    select
        source_flow_id,
        true as is_main,
        if(block.tier is null, 'unmapped', 'blocked') as status,
        coalesce(block.map_type, 'NO_MAPPING') as map_type,
        case
            when block.tier is not null then block.reason
            when source_flow_id in (select source_flow_id from use where rule_type = 'MULTIMATCH')
                then 'MULTIMATCH: it is recombined when an inventory is converted'
            when source_flow_id in (select source_flow_id from incomplete)
                then 'only one part of it has a target'
            when
                context_key not in (
                    select source_context_key
                    from core.context_route
                    where dataset_id = mapping_id and only_for is null
                )
                then 'its context has no counterpart'
            else coalesce(gap.reason, 'no target shares its CAS number, name or a synonym')
        end as reason,
        block.rule_dataset_id,
        block.rule_position
    from source
    anti join (select source_flow_id from decided anti join incomplete using (source_flow_id))
        using (source_flow_id)
    left join block using (source_flow_id)
    left join matching.gap_reason(mapping_id) as gap
        on flowable_key = source_flowable_key and coalesce(context_key = source_context_key, true)
)

select * from matched
union all by name
select * from rest;
