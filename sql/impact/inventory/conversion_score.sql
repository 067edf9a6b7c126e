-- The rows of core.conversion_score: each activity's own exchanges, scored before and after a
-- conversion. The halves of a recombined flow are compared together, under its target.
create or replace macro impact.conversion_score(converted, inventory, source_before, source_after)
as table
with entry as (
    select
        entry.*,
        coalesce(target_location, activity.location) as place_after,
        if(outcome = 'recombined', null, source_flow_id) as own_source,
        -- A split flow has its whole amount in each of its rows.
        if(outcome = 'split', amount / count(*) filter (where outcome = 'split') over (
            partition by activity_key, source_position
        ), amount) as own_amount
    from core.conversion as entry
    inner join core.activity as activity using (dataset_id, activity_key)
    where dataset_id = converted
),

factor_before as (
    select *, bool_or(location is not null) over (partition by flow_id) as is_regional
    from impact.site_factor(inventory, source_before)
),

factor_after as (
    select *, bool_or(location is not null) over (partition by flow_id) as is_regional
    from impact.site_factor(converted, source_after)
),

term as (
    select entry.*, indicator, own_amount * value as score_before, 0 as score_after
    from entry
    inner join factor_before as factor on source_flow_id = flow_id
    where
        value is not null
        and (not is_regional or entry.location is not distinct from factor.location)
    union all
    select entry.*, indicator, 0, coalesce(target_amount, 0) * value
    from entry
    inner join factor_after as factor on target_flow_id = flow_id
    where
        value is not null
        and (not is_regional or place_after is not distinct from factor.location)
),

by_flow as (
    select
        activity_key,
        indicator,
        own_source as source_flow_id,
        if(outcome = 'split', null, target_flow_id) as target_flow_id,
        fsum(score_before) as old,
        fsum(score_after) as new
    from term
    group by all
)

select
    activity_key,
    indicator,
    fsum(old) as score_before,
    fsum(new) as score_after,
    list({
        'source_flow_id': source_flow_id,
        'target_flow_id': target_flow_id,
        'score_before': old,
        'score_after': new
    }) filter (where abs(new - old) > 1e-9 * greatest(abs(new), abs(old))) as differences
from by_flow
group by all;
