-- One row per context rule of a mapping and pair of contexts that it names, as in core.rule_use.
create or replace macro matching.context_rule_use(mapping_id) as table
with context as (
    select dataset_id, context_key, identity.fold(context) as context from core.context
),

named as (
    select
        rule.*,
        source.context_key as source_context_key,
        target.context_key as target_context_key,
        rule_type = 'DEFAULT_CONTEXT_MATCH'
        and priority is distinct from 0
        and count(distinct identity.fold(target_context))
        over (partition by rule_type, identity.fold(source_context)) > 1 as is_conflict
    from matching.rule(mapping_id) as rule
    left join (select * from context where dataset_id = matching.source_of(mapping_id)) as source
        on identity.fold(rule.source_context) = source.context
    left join (select * from context where dataset_id = matching.target_of(mapping_id)) as target
        on identity.fold(rule.target_context) = target.context
    where rule_type like '%CONTEXT_MATCH'
)

select
    rule_dataset_id,
    rule_position,
    rule_type,
    source_context_key,
    target_context_key,
    is_conflict,
    case
        when source_context_key is null then 'the source list lacks its source'
        when target_context_key is null and target_context is not null
            then 'the target lacks its target'
        when is_conflict then 'it contradicts another default for ' || source_context
    end as problem
from named;
