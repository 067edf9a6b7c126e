-- One row per (inventory, activity_key, source_position, target_flow_id).
create or replace view v1.conversion as
select
    made_from.name as inventory,
    entry.activity_key,
    activity.name as activity,
    entry.source_position,
    entry.source_flow_id,
    source.name as source_name,
    source.context as source_context,
    entry.amount as source_amount,
    source.unit as source_unit,
    entry.outcome,
    entry.reason,
    entry.conversion_factor,
    entry.target_flow_id,
    target.name as target_name,
    target.context as target_context,
    entry.target_amount,
    target.unit as target_unit,
    coalesce(entry.context_rank > 0, false) as is_proxy_context,
    count(entry.target_amount) over (
        partition by made_from.name, entry.activity_key, entry.target_position
    ) > 1 as is_merged
from impact.made_from as made_from
inner join core.conversion as entry using (dataset_id)
inner join core.activity as activity using (dataset_id, activity_key)
inner join identity.flow as source
    on made_from.inventory_id = source.dataset_id and entry.source_flow_id = source.flow_id
left join identity.flow as target
    on entry.dataset_id = target.dataset_id and entry.target_flow_id = target.flow_id;

comment on view v1.conversion is
'One row per (inventory, activity_key, source_position, target_flow_id).';
comment on column v1.conversion.inventory is 'The inventory that `efdb convert` made.';
comment on column v1.conversion.activity_key is 'The activity.';
comment on column v1.conversion.activity is 'Its name.';
comment on column v1.conversion.source_position is
'The place of the exchange in the activity, before the conversion.';
comment on column v1.conversion.source_flow_id is 'The id of its flow.';
comment on column v1.conversion.source_name is 'The name of that flow.';
comment on column v1.conversion.source_context is 'Its context.';
comment on column v1.conversion.source_amount is
'In the flow''s unit and direction; of a recombined flow, the part used here.';
comment on column v1.conversion.source_unit is 'The unit of the flow.';
comment on column v1.conversion.outcome is
'converted, split, recombined, not to be mapped, not mappable or unit not convertible.';
comment on column v1.conversion.reason is 'Why it was dropped, or where its factor comes from.';
comment on column v1.conversion.conversion_factor is 'Target amount per source amount.';
comment on column v1.conversion.target_flow_id is
'The id of the target flow; null if the exchange was dropped.';
comment on column v1.conversion.target_name is 'Its name.';
comment on column v1.conversion.target_context is 'Its context.';
comment on column v1.conversion.target_amount is
'What it adds to the target; a recombined pair has it on its `from` row.';
comment on column v1.conversion.target_unit is 'The unit of the target flow.';
comment on column v1.conversion.is_proxy_context is
'The target is not in the default context for the source.';
comment on column v1.conversion.is_merged is 'It was summed with other exchanges of the activity.';
