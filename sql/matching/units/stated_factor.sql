-- One row per rule of a mapping and pair of flowables for which it states a factor, or N/A.
-- The factor is rescaled where a list has other units than the rule. In a published mapping a
-- blank is a statement too (see matching.published_factor).
create or replace macro matching.stated_factor(mapping_id) as table
with stated as (
    select distinct
        use.rule_dataset_id,
        use.rule_position,
        use.rule_type,
        source_flowable_key,
        target_flowable_key,
        place,
        use.is_conflict,
        coalesce(rule.conversion_factor, published.conversion_factor) as factor,
        rule.is_unconvertible or coalesce(published.status = 'unconvertible', false) as is_refused,
        source.unit as source_unit,
        target.unit as target_unit,
        coalesce(rule.source_unit, source.unit) as rule_source_unit,
        coalesce(rule.target_unit, target.unit) as rule_target_unit
    from core.rule_use as use
    inner join matching.rule(mapping_id) as rule using (rule_dataset_id, rule_position)
    inner join core.flowable as source
        on
            source.dataset_id = matching.source_of(mapping_id)
            and source.flowable_key = source_flowable_key
    inner join core.flowable as target
        on
            target.dataset_id = matching.target_of(mapping_id)
            and target.flowable_key = target_flowable_key
    left join (
        select dataset_id, rule_position, conversion_factor, status
        from core.match
        where dataset_id in (select rule_dataset_id from matching.rule(mapping_id))
    ) as published
        on
            use.rule_dataset_id = published.dataset_id
            and use.rule_position = published.rule_position
    where use.dataset_id = mapping_id and (factor is not null or is_refused)
),

rescaling as (
    select
        *,
        identity.unit_ratio(source_unit, rule_source_unit)
        * identity.unit_ratio(rule_target_unit, target_unit) as ratio
    from (select distinct source_unit, target_unit, rule_source_unit, rule_target_unit from stated)
)

select
    rule_dataset_id,
    rule_position,
    rule_type,
    source_flowable_key,
    target_flowable_key,
    case
        when is_refused or (is_conflict and rule_type = 'CONVERSION') then null
        when ratio = 1 then factor
        else identity.rounded(factor * ratio)
    end as factor,
    case
        when is_conflict and rule_type = 'CONVERSION' then 'conversion rules disagree: '
        when is_refused then 'not convertible by '
        else 'stated in '
    end || place as basis
from stated
inner join rescaling using (source_unit, target_unit, rule_source_unit, rule_target_unit)
where ratio is not null;
