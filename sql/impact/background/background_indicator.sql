-- The rows of core.background_indicator for a result. Two indicators are one if their units agree,
-- and they have one label, or are each the only one of their meaning in that unit.
create or replace macro impact.background_indicator(result, backgrounds) as table
with read as materialized (
    select
        dataset_id,
        indicator,
        -- The factors of a grid are per kWh in any case.
        regexp_replace(unit, '\s*/\s*kWh$', '') as unit,
        first(meaning order by rule.position, is_builtin) as meaning,
        first(caution order by rule.position, is_builtin) as caution
    from core.indicator as indicator
    left join knowledge.indicator_meaning as rule on regexp_matches(lower(indicator), pattern)
    where dataset_id = result or list_contains(backgrounds, dataset_id)
    group by dataset_id, indicator, unit
),

own as (select * from read where dataset_id = result),

pair as (
    select
        own.indicator,
        other.dataset_id as result_id,
        other.indicator as counterpart,
        other.unit,
        identity.fold(own.indicator) = identity.fold(other.indicator) as is_same_label,
        if(is_same_label, null, other.caution) as caution,
        if(
            impact.score_unit_key(own.unit) is not distinct from impact.score_unit_key(other.unit),
            1,
            identity.unit_ratio(other.unit, own.unit)
        ) as scale
    from own
    inner join read as other
        on
            other.dataset_id != result
            and (
                own.meaning = other.meaning
                or identity.fold(own.indicator) = identity.fold(other.indicator)
            )
),

weighed as (
    select
        *,
        scale is not null and (is_same_label or (
            count(scale) over (partition by result_id, indicator) = 1
            and count(scale) over (partition by result_id, counterpart) = 1
        )) as agrees
    from pair
),

judged as (
    select * from weighed
    qualify row_number() over (
        partition by result_id, indicator order by agrees desc, scale is null, counterpart
    ) = 1
)

select
    result_id,
    indicator,
    if(agrees, counterpart, null) as counterpart,
    if(agrees, scale, null) as scale,
    case
        when agrees then judged.caution
        when judged.counterpart is null then 'it has no such indicator'
        when judged.scale is null
            then format('its ''{}'' is in {}', judged.counterpart, coalesce(judged.unit, 'no unit'))
        else 'several indicators could be meant'
    end as remark
from own
cross join (select unnest(backgrounds) as result_id)
left join judged using (result_id, indicator);
