-- One row per (inventory, activity_key, indicator) of a conversion with --method.
create or replace view v1.conversion_score as
select
    made_from.name as inventory,
    score.activity_key,
    activity.name as activity,
    score.indicator,
    score.score_before,
    score.score_after,
    if(score.differences is null, 0, score.score_after - score.score_before) as difference,
    indicator.unit as indicator_unit,
    coalesce(len(score.differences), 0) as flows_changed
from impact.made_from as made_from
inner join core.conversion_score as score using (dataset_id)
inner join core.activity as activity using (dataset_id, activity_key)
inner join core.indicator as indicator using (dataset_id, indicator);

comment on view v1.conversion_score is
'One row per (inventory, activity_key, indicator) of a conversion with --method.';
comment on column v1.conversion_score.inventory is 'The inventory that `efdb convert` made.';
comment on column v1.conversion_score.activity_key is 'The activity.';
comment on column v1.conversion_score.activity is 'Its name.';
comment on column v1.conversion_score.indicator is 'The indicator''s label.';
comment on column v1.conversion_score.score_before is
'The impact of the activity''s own elementary exchanges, as they were.';
comment on column v1.conversion_score.score_after is 'The same, as converted.';
comment on column v1.conversion_score.difference is 'After less before.';
comment on column v1.conversion_score.indicator_unit is 'The unit of the scores.';
comment on column v1.conversion_score.flows_changed is
'How many flows are behind it; see v1.conversion_difference.';
