-- One row per dataset that a computed one is, owns or was made from, or no row if none of them
-- spells a unit doubtfully, which spares most runs the search for conversions.
with recursive source (dataset_id) as (
    select dataset_id from core.dataset where $dataset_id in (dataset_id, owner_id)
    union
    select input_id from core.dataset_input inner join source using (dataset_id)
),

written as (
    select unit from core.flowable inner join source using (dataset_id)
    union
    select unit from core.exchange inner join source using (dataset_id)
)

select dataset_id
from source
where exists (
    select unit from written
    inner join knowledge.unit_doubt on spelling in (rtrim(unit, '.'), identity.unit_key(unit))
)
