-- One row per part of a key, with its item and, if it has no factor, the step at which it failed.
with reach as (
    select
        kind_id,
        arg_min(factor_item, (place_rank is null, name_rank, result_position, factor_item))
            as factor_item,
        count(place_rank) > 0 as has_place,
        count(place_rank * multiplier) > 0 as has_unit,
        min(from_currency || ' to ' || to_currency) filter (place_rank is not null) as currencies
    from candidate
    group by kind_id
),

offer as (
    select
        kind_id,
        list_sort(list(distinct factor_location)) as places,
        list_sort(list(distinct factor_unit) filter (place_rank is not null)) as units
    from candidate
    where kind_id in (select kind_id from reach where not has_unit)
    group by kind_id
),

chosen as (
    select
        part_id,
        bool_or(rivals = 1 and not is_too_fine) as has_factor,
        bool_and(is_too_fine) as is_too_fine
    from choice
    group by part_id
),

judged as (
    select
        wanted_part.*,
        kind.item as asked_item,
        near_name.near_item,
        kind.location as asked_location,
        kind.unit as asked_unit,
        kind.weight,
        kind.is_margin,
        reach.currencies,
        coalesce(kind.account_unit || ', then ', kind.priced_unit || ' or ', '')
        || array_to_string(units, ' or ') as units,
        array_to_string(places[:8], ', ') || if(len(places) > 8, ' and more', '') as places,
        coalesce(reach.factor_item, kind.item) as item,
        -- Beside a shared burden, a transaction need not have an item of its own.
        not getvariable('has_shared') or kind.item is not null or wanted_part.has_quantity
            as needs_factor,
        case
            when chosen.has_factor or not needs_factor then null
            when kind.item is null then 'no item'
            when kind.is_other_year then 'no factor for the time'
            when reach.kind_id is null then 'unknown item'
            when not wanted_part.has_quantity then 'no quantity'
            when not reach.has_place and kind.location is null then 'no location'
            when not reach.has_place then 'no factor for the location'
            when kind.unit is null then 'no unit'
            when not reach.has_unit then 'unit does not convert'
            when chosen.is_too_fine then 'no time of day'
            when chosen.part_id is not null then 'ambiguous item'
            when reach.currencies is not null then 'no exchange rate'
            when wanted_part.slot is null then 'no time'
            else 'no factor for the time'
        end as reason
    from wanted_part
    inner join kind using (kind_id)
    left join reach using (kind_id)
    left join offer using (kind_id)
    left join chosen using (part_id)
    left join near_name on kind.item = near_name.item
)

select
    key_id,
    asked_unit,
    weight,
    is_margin,
    item,
    needs_factor,
    reason,
    case reason
        when 'unknown item'
            then format('no result has ''{}''', asked_item)
            || coalesce(format(', but one has ''{}''', near_item), '')
        when 'no location' then format('''{}'' has factors for {}', item, places)
        when 'no factor for the location'
            then format('''{}'' has factors for {}, not {}', item, places, asked_location)
        when 'unit does not convert'
            then format('''{}'' needs {}, not {}', item, units, asked_unit)
        when 'no exchange rate'
            then currencies || coalesce(
                strftime(date '1970-01-01' + money_day, ' in %Y-%m'), ', as the row has no time'
            )
        when 'no time of day'
            then format('''{}'' has factors within the day; assess it with --period day', item)
        when 'ambiguous item' then format('several items are called ''{}''; give the item_id', item)
        when 'no factor for the time'
            then format('''{}''{} has other periods', item, coalesce(' in ' || asked_location, ''))
    end as detail
from judged
