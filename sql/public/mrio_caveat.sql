-- One row per (result, region, product, indicator, caveat): a value to read with care.
create or replace view v1.mrio_caveat as
select dataset.name as result, caveat.region, caveat.product, caveat.indicator, caveat.caveat
from core.dataset as dataset
inner join core.mrio_caveat as caveat using (dataset_id)
where dataset.is_current;

comment on view v1.mrio_caveat is
'One row per (result, region, product, indicator, caveat): a value to read with care.';
comment on column v1.mrio_caveat.result is 'The result of `efdb assess` on an input-output table.';
comment on column v1.mrio_caveat.region is 'The location of the item in v1.impact.';
comment on column v1.mrio_caveat.product is 'The item.';
comment on column v1.mrio_caveat.indicator is 'The indicator concerned; null for all.';
comment on column v1.mrio_caveat.caveat is
'not produced, no final demand, not in the origin table, negative shares, extreme intensity, or
imports differ.';
