-- One row per (result, indicator, driver, method_indicator, region, country).
create or replace view v1.mrio_factor as
with term as (
    select dataset_id, term, indicator, driver, method_indicator, min(method_unit) as method_unit
    from core.mrio_link
    group by all
)

select
    dataset.name as result,
    term.indicator,
    term.driver,
    term.method_indicator,
    factor.region,
    factor.country,
    factor.share,
    factor.basis,
    factor.method_location,
    factor.value,
    term.method_unit
from core.dataset as dataset
inner join term using (dataset_id)
inner join core.mrio_factor as factor using (dataset_id, term)
where dataset.is_current;

comment on view v1.mrio_factor is
'One row per (result, indicator, driver, method_indicator, region, country).';
comment on column v1.mrio_factor.result is 'The result of `efdb assess` on an input-output table.';
comment on column v1.mrio_factor.indicator is 'The indicator of the result.';
comment on column v1.mrio_factor.driver is 'The group of stressors to which the factor applies.';
comment on column v1.mrio_factor.method_indicator is 'The method''s indicator from which it comes.';
comment on column v1.mrio_factor.region is
'The table''s region; null where one factor holds everywhere.';
comment on column v1.mrio_factor.country is
'A country of the region; null where the region is taken as a whole.';
comment on column v1.mrio_factor.share is 'The country''s share of the region.';
comment on column v1.mrio_factor.basis is
'Whose factor it is: country, region, continent, global, or none.';
comment on column v1.mrio_factor.method_location is 'That place in the method; null for the world.';
comment on column v1.mrio_factor.value is 'The factor, per method_unit; null if there is none.';
comment on column v1.mrio_factor.method_unit is 'The unit of the driver.';
