-- One row per (dataset_id, position, indicator): the impact per kWh of a type of generation in a
-- country. A type that lacks one indicator has no value for any, and says why.
create or replace view impact.vector_factor as
with weighted as (
    select
        dataset_id,
        position,
        indicator,
        case when count(problem) = 0 then
            sum(balanced_share * value order by sheet_row) filter (where balanced_share != 0)
        end as computed,
        -- What the workbook's own formula gives. It takes a blank for 0, and sees no activity.
        sum(balanced_share * coalesce(typed_value, 0) order by sheet_row) as expected,
        sum(abs(balanced_share * coalesce(typed_value, 0))) as magnitude,
        bool_or(is_share_changed) as is_share_changed,
        bool_or(has_placeholders) as has_placeholders,
        bool_or(result is not null and balanced_share != 0) as has_activity,
        bool_or(name is not null or share is not null or typed_value is not null) as is_begun,
        arg_min(problem, sheet_row) as problem
    from impact.balanced_technology
    group by all
),

compared as (
    select
        vector_row.*,
        indicator.indicator,
        weighted.* exclude (dataset_id, position, indicator),
        stored.value as stored_value,
        stored.error,
        stored.value is not null
        and not (stored.value = 0 and coalesce(has_placeholders, false))
        and coalesce(abs(stored.value - expected) > 1e-9 * magnitude, true) as is_stored
    from impact.named_vector_row as vector_row
    inner join core.indicator as indicator using (dataset_id)
    left join weighted on
        vector_row.dataset_id = weighted.dataset_id and vector_row.position = weighted.position
        and indicator.indicator = weighted.indicator
    left join core.stored_factor as stored on
        vector_row.dataset_id = stored.dataset_id and vector_row.position = stored.position
        and indicator.indicator = stored.indicator
),

judged as (
    select
        *,
        case
            when error is not null then format('its formula gives {}', error)
            when is_stored or computed is not null then null
            when problem is not null then problem
            when is_begun then 'no technology has a share'
            when bool_or(is_stored) over same_type then format('it has no {}', indicator)
            else 'not filled in'
        end as own_reason
    from compared
    window same_type as (partition by dataset_id, position)
)

select
    dataset_id,
    position,
    name,
    generation_type,
    type_key,
    country,
    place,
    indicator,
    min(own_reason) over (partition by dataset_id, position) as reason,
    case when reason is null then if(is_stored, stored_value, computed) end as value,
    case
        when reason is not null then 'left out'
        when is_stored then if(expected is null, 'given', 'changed formula')
        when is_share_changed then 'changed shares'
        when has_activity then 'activities'
        else 'technologies'
    end as basis,
    computed
from judged;
