-- One row per (dataset, activity_key): the activities of every inventory.
create or replace view v1.activity as
with reference as (
    select dataset_id, activity_key, product_id, product.name, exchange.amount, exchange.unit
    from core.exchange as exchange
    inner join core.product as product using (dataset_id, product_id)
    where exchange.is_reference
    qualify row_number() over (
        partition by dataset_id, activity_key order by product.name, product_id, exchange.amount
    ) = 1
)

select
    dataset.name as dataset,
    activity.activity_key,
    activity.activity_id,
    activity.name,
    activity.location,
    reference.product_id,
    reference.name as product,
    reference.amount,
    reference.unit,
    activity.activity_type,
    [
        'ordinary transforming activity', 'market activity', 'IO activity', 'residual activity',
        'production mix', 'import activity', 'supply mix', 'export activity', 're-export activity',
        'correction activity', 'market group'
    ][activity.activity_type + 1] as activity_type_name,
    activity.is_aggregated,
    activity.allocation_method,
    activity.isic,
    activity.technology_level,
    activity.start_date,
    activity.end_date,
    activity.comment,
    activity.extra
from core.dataset as dataset
inner join core.activity as activity using (dataset_id)
left join reference using (dataset_id, activity_key)
where dataset.is_current;

comment on view v1.activity is
'One row per (dataset, activity_key): the activities of every inventory.';
comment on column v1.activity.dataset is 'The inventory.';
comment on column v1.activity.activity_key is
'Unique in the inventory, where activity_id may repeat.';
comment on column v1.activity.activity_id is
'Its id; a stable one was made where the file gave none.';
comment on column v1.activity.name is 'Its name.';
comment on column v1.activity.location is 'Its location, as written.';
comment on column v1.activity.product_id is
'Its reference product; the first by name if it has several.';
comment on column v1.activity.product is 'The name of that product.';
comment on column v1.activity.amount is 'The amount of that product to which its exchanges refer.';
comment on column v1.activity.unit is 'The unit of that amount.';
comment on column v1.activity.activity_type is 'The ecospold2 code, 0 to 10.';
comment on column v1.activity.activity_type_name is
'What that code means, such as market activity.';
comment on column v1.activity.is_aggregated is 'Whether the file calls it cradle to gate.';
comment on column v1.activity.allocation_method is
'physical, economic, causal or stated, if it names one.';
comment on column v1.activity.isic is 'Its ISIC class.';
comment on column v1.activity.technology_level is 'Such as Current or Modern.';
comment on column v1.activity.start_date is
'The start of the period that it describes, as written.';
comment on column v1.activity.end_date is 'The end of that period.';
comment on column v1.activity.comment is 'Its description.';
comment on column v1.activity.extra is 'What else the file says of it, by name.';
