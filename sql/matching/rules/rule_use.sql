-- One row per rule of a mapping and source and target that it names, or one row with the reason
-- why it names none. Rules that contradict each other are marked.
create or replace macro matching.rule_use(mapping_id) as table
with rule as (
    select
        *,
        rule_type in ('ONE2ONE_FLOW_MANUAL', 'ONE2MANY_FLOW_MANUAL', 'MULTIMATCH') as names_flows
    from matching.rule(mapping_id)
    where rule_type not like '%CONTEXT_MATCH'
),

source_side as (
    select
        rule_dataset_id,
        rule_position,
        source_flow_id as flow_id,
        source_name as name,
        source_cas as cas,
        source_context as context,
        source_unit as unit,
        names_flows or (
            rule_type in ('NO_FLOW_MATCH_MANUAL', 'REJECTED_MATCH')
            and (source_context is not null or source_name is null)
        ) or (rule_type = 'FLOWNAME_MANUAL' and verdict is not null and source_context is not null)
            as is_one_flow
    from rule
),

target_side as (
    select
        rule_dataset_id,
        rule_position,
        target_flow_id as flow_id,
        target_name as name,
        target_cas as cas,
        coalesce(target_context, '') as context,
        target_unit as unit,
        names_flows as is_one_flow
    from rule
    where rule_type != 'NO_FLOW_MATCH_MANUAL'
),

found as materialized (
    select
        rule.* exclude (source_flow_id, target_flow_id),
        source.flowable_key as source_flowable_key,
        source.context_key as source_context_key,
        source.flow_id as source_flow_id,
        target.flowable_key as target_flowable_key,
        target.context_key as target_context_key,
        target.flow_id as target_flow_id,
        coalesce(source.new_name, target.new_name) as new_name,
        case
            when source.flowable_key is null then 'the source list lacks its source'
            when target.flowable_key is null and rule_type != 'NO_FLOW_MATCH_MANUAL'
                then 'the target lacks its target'
        end as gap
    from rule
    left join matching.named_flow('source_side', matching.source_of(mapping_id)) as source
        using (rule_dataset_id, rule_position)
    left join matching.named_flow('target_side', matching.target_of(mapping_id)) as target
        using (rule_dataset_id, rule_position)
),

named as (
    select * from matching.standing_rule('found')
),

-- What each rule says of one source. The rows of a split speak together.
statement as (
    select
        source_flowable_key,
        source_flow_id,
        if(names_flows, 'flow', rule_type) as subject,
        if(rule_type = 'CONVERSION', [target_flowable_key::varchar, source_unit], null) as pair,
        priority,
        rule_dataset_id,
        if(rule_type = 'ONE2MANY_FLOW_MANUAL', null, rule_position) as voice,
        list(rule_position) as positions,
        min(place) as place,
        min(rule_type) as rule_type,
        list_sort(list_distinct(list(coalesce(target_flow_id, target_flowable_key::varchar))))
            as targets,
        list_sort(list_distinct(list(conversion_factor))) as factors
    from named
    where gap is null and rule_type not in ('NO_FLOW_MATCH_MANUAL', 'REJECTED_MATCH', 'MULTIMATCH')
    group by all
),

conflict as (
    select
        one.source_flowable_key,
        one.source_flow_id,
        one.rule_dataset_id,
        unnest(one.positions) as rule_position,
        other.place as other_place,
        -- Between a split and a single target, the hierarchy decides.
        one.rule_type = other.rule_type as is_undecided
    from statement as one
    inner join statement as other
        on
            one.source_flowable_key = other.source_flowable_key
            and one.subject = other.subject
            and one.source_flow_id is not distinct from other.source_flow_id
            and one.pair is not distinct from other.pair
            and one.priority is not distinct from other.priority
    where
        not list_has_any(one.targets, other.targets)
        or (one.voice is null and one.targets != other.targets)
        or (len(one.factors) > 0 and len(other.factors) > 0 and one.factors != other.factors)
)

select
    named.rule_dataset_id,
    named.rule_position,
    rule_type,
    named.source_flowable_key,
    source_context_key,
    named.source_flow_id,
    target_flowable_key,
    target_context_key,
    target_flow_id,
    coalesce(bool_or(is_undecided), false) as is_conflict,
    coalesce(
        min(gap),
        'it contradicts ' || min(other_place),
        'it was applied, but may be stale: its id is now that of ' || min(new_name)
    ) as problem
from named
left join conflict
    on
        named.rule_dataset_id = conflict.rule_dataset_id
        and named.rule_position = conflict.rule_position
        and named.source_flowable_key = conflict.source_flowable_key
        and named.source_flow_id is not distinct from conflict.source_flow_id
group by all
union all by name
select * from matching.context_rule_use(mapping_id);
