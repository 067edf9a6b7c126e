-- One row per (dataset_id, position, sheet_row, indicator): a technology's share of its type of
-- generation, and its impact per kWh as typed or from the activity that it names.
create or replace view impact.balanced_technology as
with balanced as (
    select
        *,
        share / nullif(sum(share) over same_type, 0) as computed_share,
        -- Programs that write formulas without calculating them may store 0 for each.
        coalesce(max(abs(stored_share)) over same_type = 0, false) as has_placeholders,
        not has_placeholders and coalesce(
            abs(stored_share - coalesce(computed_share, 0)) > 1e-9, false
        ) as is_share_changed
    from core.technology
    window same_type as (partition by dataset_id, position, indicator)
)

select
    dataset_id,
    position,
    sheet_row,
    indicator,
    balanced.name,
    balanced.share,
    if(is_share_changed, stored_share, computed_share) as balanced_share,
    is_share_changed,
    has_placeholders,
    balanced.value as typed_value,
    coalesce(balanced.value, activity.value) as value,
    activity.result,
    activity.item_id,
    activity.indicator_unit,
    case when balanced_share != 0 and coalesce(balanced.value, activity.value) is null then
        case
            when balanced.name is null then format('row {} has no {}', sheet_row, indicator)
            when activity.problem is not null
                then format('''{}'' {}', balanced.name, activity.problem)
            else format(
                '''{}'' has no {}, neither in row {} nor in an assessed inventory',
                balanced.name, indicator, sheet_row
            )
        end
    end as problem
from balanced
left join impact.technology_activity as activity using (dataset_id, position, sheet_row, indicator);
