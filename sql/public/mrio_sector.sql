-- One row per (dataset, region, product) of the input-output tables.
create or replace view v1.mrio_sector as
select dataset.name as dataset, label.region, label.name as product, label.output, label.unit
from core.dataset as dataset
inner join core.mrio_label as label using (dataset_id)
where dataset.is_current and label.axis = 'sector';

comment on view v1.mrio_sector is
'One row per (dataset, region, product) of the input-output tables.';
comment on column v1.mrio_sector.dataset is 'The input-output table.';
comment on column v1.mrio_sector.region is 'The region''s code or name.';
comment on column v1.mrio_sector.product is 'The product or industry.';
comment on column v1.mrio_sector.output is
'Its total output x; null where the table gives A without x.';
comment on column v1.mrio_sector.unit is 'The unit of the output, such as M.EUR.';
