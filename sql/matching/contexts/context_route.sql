-- One row per source context of a mapping, target context that it may reach, and substance for
-- which alone that holds. Rank 0 is the default. A context that rules name uses those alone;
-- any other takes first what the conventions name for it.
create or replace macro matching.context_route(mapping_id) as table
with context_rule as (
    select use.*, rule.priority, rule.match_condition, rule.only_for, rule.conversion_factor
    from core.rule_use as use
    inner join matching.rule(mapping_id) as rule using (rule_dataset_id, rule_position)
    where use.dataset_id = mapping_id and use.rule_type like '%CONTEXT_MATCH'
),

stated as (
    select
        source_context_key,
        target_context_key,
        if(rule_type = 'DEFAULT_CONTEXT_MATCH', 0, dense_rank() over (
            partition by source_context_key, rule_type order by priority
        )) as context_rank,
        coalesce(match_condition, if(context_rank = 0, '=', '~')) as match_condition,
        only_for,
        if(conversion_factor < 0, -1, 1) as sign,
        'a context rule' as reason
    from context_rule
    where source_context_key is not null and target_context_key is not null
    qualify row_number() over (
        partition by source_context_key, target_context_key, only_for
        order by rule_type, priority, context_rule.match_condition
    ) = 1
),

ruled as (select source_context_key from context_rule),

named as materialized (
    select * from matching.convention_route(mapping_id) anti join ruled using (source_context_key)
),

nearest as (
    select * from matching.nearest_route(mapping_id) anti join ruled using (source_context_key)
),

-- Ranks go on after those of the conventions, and those that a medium hands down come last.
reordered as (
    select
        source_context_key,
        target_context_key,
        only_for,
        case
            when named.is_inherited is false then named.context_rank
            when named.is_inherited and nearest.context_rank is null then 1 + named.context_rank
            else nearest.context_rank + coalesce(
                1 + max(named.context_rank) filter (where not named.is_inherited)
                over (partition by source_context_key),
                0
            )
        end as context_rank,
        coalesce(sign, 1) as sign,
        coalesce(nearest.match_condition, '~') as match_condition,
        coalesce(reason, 'the conventions') as reason,
        coalesce(
            if(named.is_inherited and nearest.context_rank is not null, null, named.convention),
            strict_set || ': a sub-compartment without a factor takes the unspecified one'
        ) as convention
    from nearest
    full join named using (source_context_key, target_context_key)
),

accounted as (
    select distinct
        source_context_key,
        target_context_key,
        substance as only_for,
        1 + target_detail as context_rank,
        1 as sign,
        '~' as match_condition,
        'the conventions' as reason
    from matching.accounting_route(mapping_id)
    where is_crossing
)

select * from stated
union all by name
select * from reordered
union all by name
select * from accounted;
