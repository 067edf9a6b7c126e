-- One row per activity that has the two sides of a pair in different locations, if that matters.
with regional as (
    select list(distinct flow_id) as flow_ids
    from core.applied_factor
    where dataset_id = $result_id and factor_location != 'GLO'
)

select activity, told
from impact.displaced as displaced, regional
where dataset_id = $inventory_id and list_has_any(displaced.flow_ids, regional.flow_ids)
order by all
