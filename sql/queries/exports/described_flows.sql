-- One row per flow of a list, with what its context and its unit mean.
with written_unit as (select distinct unit from core.flowable where dataset_id = $list_id),

unit as (select unit, identity.unit_of(unit) as known from written_unit)

select
    flow_id, name, reading.cas, formula, synonyms, context, directionality, compartment,
    subcompartment, direction, medium, facets, unit, known.unit, known.dimension,
    if(known.is_known, known.scale, null), alt_unit, alt_factor
from identity.flow as flow
join core.flowable_identity as reading using (dataset_id, flowable_key)
join core.context_meaning using (dataset_id, context_key)
join unit using (unit)
where dataset_id = $list_id
order by name, context, unit, flow_id
