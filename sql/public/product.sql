-- One row per (dataset, product_id): the goods, services and wastes of every inventory.
create or replace view v1.product as
select
    dataset.name as dataset,
    product.product_id,
    product.name,
    product.unit,
    product.unit_id,
    product.category,
    product.is_waste
from core.dataset as dataset
inner join core.product as product using (dataset_id)
where dataset.is_current;

comment on view v1.product is
'One row per (dataset, product_id): the goods, services and wastes of every inventory.';
comment on column v1.product.dataset is 'The inventory.';
comment on column v1.product.product_id is
'Its id; a stable one was made where the file gave none.';
comment on column v1.product.name is 'Its name.';
comment on column v1.product.unit is 'Its unit; unknown if the file refers to it without one.';
comment on column v1.product.unit_id is 'The id that the file gives that unit.';
comment on column v1.product.category is 'Its category, with / between the levels.';
comment on column v1.product.is_waste is 'Whether the file calls it a waste.';
