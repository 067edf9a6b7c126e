-- One row per (dataset, step, set_name, indicator, area, pathway): a factor on a score.
create or replace view v1.aggregation as
select
    dataset.name as dataset,
    aggregation.step,
    aggregation.set_name,
    aggregation.indicator,
    aggregation.indicator_unit,
    aggregation.area,
    aggregation.pathway,
    aggregation.factor,
    aggregation.unit
from core.dataset as dataset
inner join core.aggregation as aggregation using (dataset_id)
where dataset.is_current;

comment on view v1.aggregation is
'One row per (dataset, step, set_name, indicator, area, pathway): a factor on a score.';
comment on column v1.aggregation.dataset is 'The method or set of factors.';
comment on column v1.aggregation.step is 'damage, normalisation or weighting.';
comment on column v1.aggregation.set_name is
'The normalisation and weighting set, if it has a name.';
comment on column v1.aggregation.indicator is
'The indicator or area of protection whose score is multiplied.';
comment on column v1.aggregation.indicator_unit is 'The unit that this score must have, if stated.';
comment on column v1.aggregation.area is 'The area of protection that a damage factor leads to.';
comment on column v1.aggregation.pathway is
'The name of the endpoint within that area, if it has one.';
comment on column v1.aggregation.factor is
'The multiplier; for a normalisation reference, its reciprocal.';
comment on column v1.aggregation.unit is 'The unit of the product.';
