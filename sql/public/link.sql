-- One row per (result, activity_key, position): an exchange that needs a provider.
create or replace view v1.link as
with tie as (
    select dataset_id, activity_key, position, string_agg(item_id, '; ' order by item_id) as ids
    from (select dataset_id, activity_key, position, unnest(candidates) as item_key from core.link)
    inner join (select dataset_id, item_key, item_id from core.output) using (dataset_id, item_key)
    group by all
)

select
    made_from.name as result,
    link.activity_key,
    activity.name as activity,
    link.position,
    exchange.product_id,
    product.name as product,
    exchange.is_input,
    exchange.amount,
    exchange.unit,
    link.status,
    coalesce(provider.item_id, drawn.item_id) as provider_id,
    coalesce(provider.item, drawn.item) as provider,
    link.demand,
    tie.ids as candidate_ids,
    coalesce(exchange.extra['provider name'], exchange.provider_id) as named_provider,
    coalesce(provider.location, drawn.location) as provider_location,
    source.name as background
from impact.made_from as made_from
inner join core.link as link using (dataset_id)
left join tie using (dataset_id, activity_key, position)
inner join core.exchange as exchange
    on
        made_from.inventory_id = exchange.dataset_id
        and link.activity_key = exchange.activity_key
        and link.position = exchange.position
inner join core.activity as activity
    on made_from.inventory_id = activity.dataset_id and link.activity_key = activity.activity_key
inner join core.product as product
    on made_from.inventory_id = product.dataset_id and exchange.product_id = product.product_id
left join core.output as provider
    on link.dataset_id = provider.dataset_id and link.provider_key = provider.item_key
left join core.background_item as drawn
    on link.dataset_id = drawn.dataset_id and link.background_key = drawn.background_key
left join core.dataset as source on drawn.result_id = source.dataset_id;

comment on view v1.link is
'One row per (result, activity_key, position): an exchange that needs a provider.';
comment on column v1.link.result is 'The result of `efdb assess`.';
comment on column v1.link.activity_key is 'The activity that has the exchange.';
comment on column v1.link.activity is 'Its name.';
comment on column v1.link.position is 'The place of the exchange in the activity.';
comment on column v1.link.product_id is 'The id of the product or waste.';
comment on column v1.link.product is 'Its name.';
comment on column v1.link.is_input is 'The side on which the file has it.';
comment on column v1.link.amount is 'As written, for one run of the activity.';
comment on column v1.link.unit is 'The unit of that amount.';
comment on column v1.link.status is
'by provider, by product, by background, ambiguous or unlinked.';
comment on column v1.link.provider_id is 'The item_id of the provider.';
comment on column v1.link.provider is 'Its name.';
comment on column v1.link.demand is
'Units of the provider''s item for one run; negative for a credit.';
comment on column v1.link.candidate_ids is
'The items between which an ambiguous link hangs, or from which the provider was chosen.';
comment on column v1.link.named_provider is
'The provider that the file names. It was not used if the status is `by product`.';
comment on column v1.link.provider_location is 'The location of the provider.';
comment on column v1.link.background is 'The result that has the provider, if it is a background.';
