-- One row per (dataset, activity_key, position): what goes into and out of every activity.
create or replace view v1.exchange as
with described as (
    select
        exchange.*,
        coalesce(flow.name, product.name) as flow,
        coalesce(flow.unit, product.unit) as flow_unit,
        flow.context,
        flow.alt_unit,
        flow.alt_factor,
        meaning.direction = 'resource' as is_resource
    from core.exchange as exchange
    left join core.product as product using (dataset_id, product_id)
    left join identity.flow as flow using (dataset_id, flow_id)
    left join core.context_meaning as meaning using (dataset_id, context_key)
),

ratio as (
    select unit, flow_unit, identity.unit_ratio(unit, flow_unit) as ratio
    from (select distinct unit, flow_unit from described where unit != flow_unit)
)

select
    dataset.name as dataset,
    exchange.activity_key,
    activity.name as activity,
    exchange.position,
    case
        when exchange.flow_id is not null then 'elementary'
        when exchange.is_reference then 'reference'
        when exchange.is_avoided then 'avoided'
        when exchange.is_input then 'input'
        else 'output'
    end as type,
    coalesce(exchange.is_input, exchange.is_resource, false) as is_input,
    exchange.flow_id,
    exchange.product_id,
    exchange.flow,
    exchange.context,
    exchange.amount,
    exchange.unit,
    exchange.amount
    * if(exchange.is_input != exchange.is_resource, -1, 1)
    * coalesce(
        if(exchange.unit = exchange.flow_unit, 1, ratio.ratio),
        if(exchange.unit = exchange.alt_unit, 1 / nullif(exchange.alt_factor, 0), null)
    ) as flow_amount,
    exchange.flow_unit,
    exchange.provider_id,
    coalesce(exchange.location, activity.location) as location,
    exchange.comment,
    exchange.extra
from core.dataset as dataset
inner join described as exchange using (dataset_id)
inner join core.activity as activity using (dataset_id, activity_key)
left join ratio using (unit, flow_unit)
where dataset.is_current;

comment on view v1.exchange is
'One row per (dataset, activity_key, position): what goes into and out of every activity.';
comment on column v1.exchange.dataset is 'The inventory.';
comment on column v1.exchange.activity_key is 'The activity, as in v1.activity.';
comment on column v1.exchange.activity is 'The name of the activity.';
comment on column v1.exchange.position is 'Its place among the exchanges of the activity.';
comment on column v1.exchange.type is
'elementary or, for a product or waste: reference, input, output or avoided.';
comment on column v1.exchange.is_input is
'Its side: as in the file, or else as its context implies.';
comment on column v1.exchange.flow_id is 'The elementary flow, as in v1.flow; null for a product.';
comment on column v1.exchange.product_id is
'The product or waste, as in v1.product; null for an elementary flow.';
comment on column v1.exchange.flow is 'The name of the elementary flow or product.';
comment on column v1.exchange.context is 'The context of the elementary flow.';
comment on column v1.exchange.amount is 'The amount in unit, with the sign that the file gives it.';
comment on column v1.exchange.unit is 'The unit of amount.';
comment on column v1.exchange.flow_amount is
'In flow_unit, negated for an emission in or a resource out; null if not convertible.';
comment on column v1.exchange.flow_unit is 'The unit of the elementary flow or product.';
comment on column v1.exchange.provider_id is
'The activity_key or activity_id of the supplier that the file names.';
comment on column v1.exchange.location is
'Where it occurs: its own location, or else that of the activity.';
comment on column v1.exchange.comment is 'Its comment.';
comment on column v1.exchange.extra is 'The file''s further columns, by header.';
