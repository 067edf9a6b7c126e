-- One row per (result, item_id, location, period_start, indicator).
create or replace view v1.impact as
select
    dataset.name as result,
    impact.item_id,
    impact.item,
    impact.location,
    case when impact.period_start is not null then
        strftime(impact.period_start, '%Y-%m-%dT%H:%MZ/')
        || strftime(impact.period_end, '%Y-%m-%dT%H:%MZ')
    end as period,
    impact.period_start,
    impact.period_end,
    impact.unit,
    impact.indicator,
    impact.value,
    indicator.unit as indicator_unit,
    indicator.level
from core.dataset as dataset
inner join core.impact as impact using (dataset_id)
inner join core.indicator as indicator using (dataset_id, indicator)
where dataset.is_current;

comment on view v1.impact is 'One row per (result, item_id, location, period_start, indicator).';
comment on column v1.impact.result is 'The result of `efdb assess`.';
comment on column v1.impact.item_id is 'The id of the activity, product or mix.';
comment on column v1.impact.item is 'Its name.';
comment on column v1.impact.location is 'Its location.';
comment on column v1.impact.period is
'The time for which the value holds, as an ISO 8601 interval.';
comment on column v1.impact.period_start is 'The start of that time, in UTC.';
comment on column v1.impact.period_end is 'The end of that time, in UTC, exclusive.';
comment on column v1.impact.unit is 'The unit of the item.';
comment on column v1.impact.indicator is 'The indicator''s label.';
comment on column v1.impact.value is 'The impact of one unit of the item.';
comment on column v1.impact.indicator_unit is 'The unit of the value.';
comment on column v1.impact.level is 'midpoint, endpoint, damage, normalised, weighted or total.';
