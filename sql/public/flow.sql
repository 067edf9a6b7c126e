-- One row per (dataset, flow_id): the elementary flows of every dataset.
create or replace view v1.flow as
select
    dataset.name as dataset,
    flow.flow_id,
    flow.name,
    flow.context,
    flow.unit,
    read.cas,
    flow.cas as cas_as_written,
    flow.secondary_cas,
    flow.formula,
    flow.synonyms,
    flow.class,
    flow.external_reference,
    flow.is_preferred,
    flow.alt_unit,
    flow.alt_factor,
    flow.compartment,
    flow.subcompartment,
    meaning.direction,
    meaning.medium,
    read.substance,
    read.qualifiers,
    read.location,
    flow.extra
from core.dataset as dataset
inner join identity.flow as flow using (dataset_id)
inner join core.flowable_identity as read using (dataset_id, flowable_key)
inner join core.context_meaning as meaning using (dataset_id, context_key)
where dataset.is_current;

comment on view v1.flow is 'One row per (dataset, flow_id): the elementary flows of every dataset.';
comment on column v1.flow.dataset is 'The list, method or inventory that has the flow.';
comment on column v1.flow.flow_id is 'Its id; a stable one was made where the file gave none.';
comment on column v1.flow.name is 'The flowable, as written.';
comment on column v1.flow.context is 'The whole context, with / between its levels.';
comment on column v1.flow.unit is 'The unit, as written.';
comment on column v1.flow.cas is 'The CAS number without leading zeros; null unless it is valid.';
comment on column v1.flow.cas_as_written is 'The CAS number as the file has it.';
comment on column v1.flow.secondary_cas is 'Further CAS numbers, separated by semicolons.';
comment on column v1.flow.formula is 'The chemical formula.';
comment on column v1.flow.synonyms is 'Other names, separated by semicolons.';
comment on column v1.flow.class is 'The class of flow that the list gives it.';
comment on column v1.flow.external_reference is 'A link or citation.';
comment on column v1.flow.is_preferred is 'Whether the list prefers it among overlapping flows.';
comment on column v1.flow.alt_unit is 'An alternative unit.';
comment on column v1.flow.alt_factor is 'The amount in alt_unit of one unit.';
comment on column v1.flow.compartment is 'The main part of the context.';
comment on column v1.flow.subcompartment is 'The rest of the context.';
comment on column v1.flow.direction is 'emission or resource, as read from the context.';
comment on column v1.flow.medium is 'air, water, soil, biotic or land, as read from the context.';
comment on column v1.flow.substance is 'The element or well-known substance that its name gives.';
comment on column v1.flow.qualifiers is 'What its name adds, such as carbon origin or isotope.';
comment on column v1.flow.location is 'The location at the end of its name.';
comment on column v1.flow.extra is 'The file''s further columns, by header.';
