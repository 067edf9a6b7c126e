-- One row per flow whose score a conversion changed, by activity and indicator.
create or replace view v1.conversion_difference as
with change as (
    select dataset_id, activity_key, indicator, unnest(differences, recursive := true)
    from core.conversion_score
)

select
    made_from.name as inventory,
    change.activity_key,
    activity.name as activity,
    change.indicator,
    change.source_flow_id,
    source.name as source_name,
    source.context as source_context,
    change.target_flow_id,
    target.name as target_name,
    target.context as target_context,
    change.score_before,
    change.score_after,
    change.score_after - change.score_before as difference
from impact.made_from as made_from
inner join change using (dataset_id)
inner join core.activity as activity using (dataset_id, activity_key)
left join identity.flow as source
    on made_from.inventory_id = source.dataset_id and change.source_flow_id = source.flow_id
left join identity.flow as target
    on change.dataset_id = target.dataset_id and change.target_flow_id = target.flow_id;

comment on view v1.conversion_difference is
'One row per flow whose score a conversion changed, by activity and indicator.';
comment on column v1.conversion_difference.inventory is 'The inventory that `efdb convert` made.';
comment on column v1.conversion_difference.activity_key is 'The activity.';
comment on column v1.conversion_difference.activity is 'Its name.';
comment on column v1.conversion_difference.indicator is 'The indicator''s label.';
comment on column v1.conversion_difference.source_flow_id is
'The id of the source flow; null for the halves of a recombined flow.';
comment on column v1.conversion_difference.source_name is 'Its name.';
comment on column v1.conversion_difference.source_context is 'Its context.';
comment on column v1.conversion_difference.target_flow_id is
'The id of the target flow; null if the source was dropped or split.';
comment on column v1.conversion_difference.target_name is 'Its name.';
comment on column v1.conversion_difference.target_context is 'Its context.';
comment on column v1.conversion_difference.score_before is
'The impact of the source flow in the activity.';
comment on column v1.conversion_difference.score_after is 'The impact of what it became.';
comment on column v1.conversion_difference.difference is 'After less before.';
