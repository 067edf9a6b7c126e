-- One row per current result or converted inventory, with the subject that it was made from.
create or replace view impact.made_from as
select
    dataset.dataset_id,
    dataset.name,
    input.input_id as inventory_id
from core.dataset as dataset
inner join core.dataset_input as input using (dataset_id)
where dataset.is_current and input.role = 'subject';
