-- One row per (vector, name, sheet_row, indicator): a technology row of a workbook.
create or replace view v1.technology as
select
    dataset.name as vector,
    vector_row.name,
    technology.sheet_row,
    technology.name as technology,
    technology.share,
    technology.balanced_share,
    technology.indicator,
    technology.value,
    technology.result,
    technology.item_id,
    technology.problem
from core.dataset as dataset
inner join impact.named_vector_row as vector_row using (dataset_id)
inner join impact.balanced_technology as technology using (dataset_id, position)
where
    dataset.is_current
    and coalesce(technology.name, technology.share::varchar, technology.value::varchar) is not null;

comment on view v1.technology is
'One row per (vector, name, sheet_row, indicator): a technology row of a workbook.';
comment on column v1.technology.vector is 'The mapping workbook.';
comment on column v1.technology.name is 'The row of v1.vector to which the technology belongs.';
comment on column v1.technology.sheet_row is 'Its row in the sheet.';
comment on column v1.technology.technology is 'Its name, or the activity that it stands for.';
comment on column v1.technology.share is 'Its share as typed.';
comment on column v1.technology.balanced_share is 'Its share of the type of generation.';
comment on column v1.technology.indicator is 'The indicator''s label.';
comment on column v1.technology.value is 'The impact of one kWh, as typed or from the activity.';
comment on column v1.technology.result is
'The assessed inventory that gave the value; null for a typed one.';
comment on column v1.technology.item_id is 'The activity in that result.';
comment on column v1.technology.problem is 'Why it has a share but no value.';
