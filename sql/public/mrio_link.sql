-- One row per (result, stressor, indicator, driver, method_indicator), or stressor left out.
create or replace view v1.mrio_link as
select
    dataset.name as result,
    stressor.name as stressor,
    stressor.unit,
    link.indicator,
    link.driver,
    link.method_indicator,
    link.conversion_factor,
    link.method_unit
from core.dataset as dataset
inner join core.dataset_input as subject using (dataset_id)
inner join core.mrio_label as stressor on subject.input_id = stressor.dataset_id
left join core.mrio_link as link
    on
        dataset.dataset_id = link.dataset_id and subject.input_id = link.table_id
        and stressor.name = link.flow_id
where dataset.is_current and subject.role = 'subject' and stressor.axis = 'stressor';

comment on view v1.mrio_link is
'One row per (result, stressor, indicator, driver, method_indicator), or stressor left out.';
comment on column v1.mrio_link.result is 'The result of `efdb assess` on an input-output table.';
comment on column v1.mrio_link.stressor is 'The stressor''s label, which is its flow_id.';
comment on column v1.mrio_link.unit is 'Its unit.';
comment on column v1.mrio_link.indicator is
'The indicator that it counts towards; null if there is none.';
comment on column v1.mrio_link.driver is 'The group of stressors that share its factor.';
comment on column v1.mrio_link.method_indicator is
'The method''s indicator from which the factor comes.';
comment on column v1.mrio_link.conversion_factor is
'How many method_unit one unit of the stressor is.';
comment on column v1.mrio_link.method_unit is 'The unit to which the factor applies.';
