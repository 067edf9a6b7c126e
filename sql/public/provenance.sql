-- One row per computed dataset and dataset, view or table that made it.
create or replace view v1.provenance as
select
    made.name as dataset,
    link.role,
    used.name as input,
    used.checksum,
    used.checksum is not distinct from latest.checksum as is_unchanged
from core.dataset as made
inner join core.dataset_input as link using (dataset_id)
inner join core.dataset as used on link.input_id = used.dataset_id
left join core.dataset as latest on used.name = latest.name and latest.is_current
where made.is_current
union all
select
    made.name as dataset,
    'logic' as role,
    used.name as input,
    used.checksum,
    used.checksum is not distinct from latest.checksum as is_unchanged
from core.dataset as made
inner join core.dataset_logic as used using (dataset_id)
left join core.logic as latest on used.name = latest.name
where made.is_current;

comment on view v1.provenance is
'One row per computed dataset and dataset, view or table that made it.';
comment on column v1.provenance.dataset is 'The mapping or result.';
comment on column v1.provenance.role is
'What the input was for: source, target, rules, logic and so on.';
comment on column v1.provenance.input is 'The name of the dataset, view, macro or knowledge table.';
comment on column v1.provenance.checksum is 'The version of the input that was used.';
comment on column v1.provenance.is_unchanged is 'Whether the workspace still has that version.';
