-- One row per (vector, name, indicator): the impact of one kWh of a type of generation.
create or replace view v1.vector as
select
    dataset.name as vector,
    factor.name,
    factor.generation_type,
    factor.country,
    factor.indicator,
    factor.value,
    indicator.unit as indicator_unit,
    factor.basis,
    factor.reason,
    factor.computed,
    factor.place
from core.dataset as dataset
inner join impact.vector_factor as factor using (dataset_id)
inner join core.indicator as indicator using (dataset_id, indicator)
where dataset.is_current;

comment on view v1.vector is
'One row per (vector, name, indicator): the impact of one kWh of a type of generation.';
comment on column v1.vector.vector is 'The mapping workbook or functional unit vector.';
comment on column v1.vector.name is
'The row''s name in a functional unit vector, such as Fossil_Gas_AT.';
comment on column v1.vector.generation_type is 'The type of generation.';
comment on column v1.vector.country is 'Its ISO 3166-1 code; Other for the average mix.';
comment on column v1.vector.indicator is 'The indicator''s label.';
comment on column v1.vector.value is 'The impact of one kWh; null if the type is left out.';
comment on column v1.vector.indicator_unit is 'The unit of the value.';
comment on column v1.vector.basis is
'technologies, activities, given, changed formula, changed shares or left out.';
comment on column v1.vector.reason is 'Why the type is left out.';
comment on column v1.vector.computed is
'What the technology rows give, whether or not that is the value.';
comment on column v1.vector.place is 'The sheet and row in the file.';
