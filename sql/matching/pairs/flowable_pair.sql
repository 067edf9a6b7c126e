-- One row per pair of flowables and step that links them in a mapping, with its conversion.
-- `automatic` names the pairs of the mapping's profile: matching.safe_pair or matching.glad_pair.
create or replace macro matching.flowable_pair(mapping_id, automatic) as table
with pair as materialized (
    select * from query_table(automatic)
    union all by name
    select * from matching.rule_pair(mapping_id)
    union all by name
    select null::integer as strength, null::varchar as rejection where false
),

stated as materialized (
    select * from matching.stated_factor(mapping_id)
),

conversion_rule as (
    select
        source_flowable_key,
        target_flowable_key,
        min({ 'basis': basis, 'factor': factor }) as rule
    from stated
    where rule_type = 'CONVERSION'
    group by all
),

refusal as (
    select source_flowable_key, target_flowable_key, min('rejected in ' || place) as rejection
    from core.rule_use as use
    inner join matching.rule(mapping_id) using (rule_dataset_id, rule_position)
    where
        use.dataset_id = mapping_id
        and use.rule_type = 'REJECTED_MATCH'
        and use.source_flow_id is null
    group by all
)

select
    pair.* replace (
        coalesce(part, 1) as part,
        coalesce(part_count, 1) as part_count,
        coalesce(fit, 0) as fit,
        coalesce(strength, 0) as strength,
        coalesce(refusal.rejection, pair.rejection) as rejection
    ),
    identity.fold(source.name) = identity.fold(target.name) as is_same_name,
    case
        when stated.basis is not null then stated.factor
        when rule is not null then rule.factor
        else derived.factor
    end as conversion_factor,
    coalesce(stated.basis, rule.basis, derived.basis, case
        when derived.factor is null
            then format('nothing converts {} to {}', source.unit, target.unit)
        when derived.factor != 1
            then format(
                '1 {} is {} {}', source.unit, identity.number_text(derived.factor), target.unit
            )
    end) as conversion,
    case
        when conversion_factor is null then 3
        when source.unit = target.unit or (is_same_dimension and derived.factor = 1) then 0
        when is_same_dimension then 1
        else 2
    end as unit_distance
from pair
inner join core.flowable as source
    on
        source.dataset_id = matching.source_of(mapping_id)
        and source.flowable_key = pair.source_flowable_key
inner join core.flowable as target
    on
        target.dataset_id = matching.target_of(mapping_id)
        and target.flowable_key = pair.target_flowable_key
left join stated using (rule_dataset_id, rule_position, source_flowable_key, target_flowable_key)
left join conversion_rule using (source_flowable_key, target_flowable_key)
left join refusal using (source_flowable_key, target_flowable_key)
left join matching.conversion('pair', mapping_id) as derived
    using (source_flowable_key, target_flowable_key);
