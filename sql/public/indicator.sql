-- One row per (dataset, indicator) of the methods and results.
create or replace view v1.indicator as
select
    dataset.name as dataset,
    indicator.indicator,
    if('|' in indicator.indicator, split_part(indicator.indicator, '|', 1), null) as category,
    indicator.unit,
    indicator.level,
    indicator.position
from core.dataset as dataset
inner join core.indicator as indicator using (dataset_id)
where dataset.is_current;

comment on view v1.indicator is 'One row per (dataset, indicator) of the methods and results.';
comment on column v1.indicator.dataset is 'The method or result.';
comment on column v1.indicator.indicator is 'Its label: category|indicator, or one name.';
comment on column v1.indicator.category is 'The part of the label before the |.';
comment on column v1.indicator.unit is 'The unit of its scores.';
comment on column v1.indicator.level is 'midpoint, or endpoint for one in damage units.';
comment on column v1.indicator.position is 'Its place in the method.';
