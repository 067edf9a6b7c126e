-- One row per (dataset_id, position, sheet_row, indicator) that is blank in a technology row and
-- for which an assessed inventory has an activity of the row's name: its impact per kWh, or the
-- problem. The name is an id, a name, or a name with its location in brackets.
create or replace view impact.technology_activity as
with wanted as (
    select
        technology.*,
        identity.fold(translate(technology.name, '{}', '[]')) as written,
        vector_row.country,
        vector.result as only_result,
        indicator.unit as wanted_unit
    from core.technology as technology
    inner join core.vector as vector using (dataset_id)
    inner join core.vector_row as vector_row using (dataset_id, position)
    inner join core.indicator as indicator using (dataset_id, indicator)
    where technology.value is null and technology.name is not null
),

offered as (
    select
        scored.*,
        -- An activity with several products has an item `activity | product` for each.
        split_part(scored.item, ' | ', 1) as activity,
        ' [' || scored.location || ']' as located,
        identity.fold(translate(unnest(
            [scored.item_id, scored.item, activity, scored.item || located, activity || located]
        ), '{}', '[]')) as written
    from v1.impact as scored
    inner join core.dataset as result on scored.result = result.name and result.is_current
    where (result.properties ->> 'subject_kind') = 'inventory'
),

-- A heading may give the whole label of an indicator, or one side of its |.
candidate as (
    select distinct
        wanted.dataset_id,
        wanted.position,
        wanted.sheet_row,
        wanted.indicator,
        wanted.wanted_unit,
        offered.result,
        offered.item_id,
        offered.indicator as found_indicator,
        offered.unit,
        offered.indicator_unit,
        offered.value,
        offered.level in ('midpoint', 'endpoint') as is_scored,
        coalesce(offered.location = wanted.country, false) as is_local,
        impact.label_key(wanted.indicator) = impact.label_key(offered.indicator) as is_whole_label
    from wanted
    inner join offered using (written)
    where
        offered.result = coalesce(wanted.only_result, offered.result)
        and (is_whole_label or impact.label_key(wanted.indicator) in [
            impact.label_key(split_part(offered.indicator, '|', 1)),
            impact.label_key(split_part(offered.indicator, '|', -1))
        ])
),

conversion as (
    select
        *,
        identity.unit_ratio('kWh', unit) as per_kwh,
        coalesce(
            identity.unit_ratio(
                impact.leading_unit(indicator_unit), impact.leading_unit(wanted_unit)
            ),
            case when coalesce(
                impact.label_key(indicator_unit) = impact.label_key(wanted_unit), true
            ) then 1 end
        ) as scale
    from (select distinct unit, indicator_unit, wanted_unit from candidate)
),

best as (
    select candidate.*, conversion.per_kwh, conversion.scale
    from candidate
    inner join conversion on
        candidate.unit = conversion.unit
        and candidate.indicator_unit is not distinct from conversion.indicator_unit
        and candidate.wanted_unit is not distinct from conversion.wanted_unit
    qualify rank() over (
        partition by dataset_id, position, sheet_row, indicator
        order by per_kwh is null, is_whole_label desc, is_scored desc, is_local desc
    ) = 1
)

select
    dataset_id,
    position,
    sheet_row,
    indicator,
    case
        when count(distinct best.result) > 1 then format(
            'is in the results {}; ingest with --set result=NAME',
            string_agg(distinct best.result, ' and ' order by best.result)
        )
        when min(per_kwh) is null then format('is per {}, not per unit of energy', min(unit))
        when count(distinct best.item_id) > 1 then format(
            'fits {} activities; give one''s id, such as {}',
            count(distinct best.item_id), min(best.item_id)
        )
        when count(*) > 1 then format(
            'has the indicators {}; head the column with one of them',
            string_agg(found_indicator, ' and ' order by found_indicator)
        )
        when min(scale) is null then format(
            'is scored in {}, and the column is in {}', min(indicator_unit), min(wanted_unit)
        )
    end as problem,
    case when problem is null then min(best.result) end as result,
    case when problem is null then min(best.item_id) end as item_id,
    case when problem is null then min(coalesce(wanted_unit, indicator_unit)) end as indicator_unit,
    case when problem is null then min(best.value * per_kwh * scale) end as value
from best
group by dataset_id, position, sheet_row, indicator;
