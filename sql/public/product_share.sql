-- One row per (result, item_id): a product of an activity that has several.
create or replace view v1.product_share as
select
    made_from.name as result,
    output.activity_key,
    output.item_id,
    output.item,
    output.is_reference,
    output.amount,
    output.unit,
    output.rule,
    output.share,
    output.exchange_rule
from impact.made_from as made_from
inner join core.output as output using (dataset_id)
where output.rule != 'single';

comment on view v1.product_share is
'One row per (result, item_id): a product of an activity that has several.';
comment on column v1.product_share.result is 'The result of `efdb assess`.';
comment on column v1.product_share.activity_key is 'The activity.';
comment on column v1.product_share.item_id is 'The id of the product as an item.';
comment on column v1.product_share.item is 'Its name.';
comment on column v1.product_share.is_reference is 'It is a reference product of the activity.';
comment on column v1.product_share.amount is
'How much one run makes; negative for a waste that is treated.';
comment on column v1.product_share.unit is 'The unit of that amount.';
comment on column v1.product_share.rule is 'The factors or rule that gave the share.';
comment on column v1.product_share.share is
'Its part of the activity''s exchanges; null if it has none and is not scored.';
comment on column v1.product_share.exchange_rule is
'The factors that override that share for single exchanges, if any.';
