-- One row per (dataset, flow_id, indicator, location): a flow's factor in damage units.
create or replace view v1.endpoint_factor as
with damage_term as (select * from impact.score_term where level in ('endpoint', 'damage')),

holder as (
    select
        dataset.dataset_id,
        dataset.name,
        coalesce(mapping.source_id, dataset.dataset_id) as list_id,
        coalesce(mapping.target_id, dataset.dataset_id) as method_id
    from core.dataset as dataset
    left join core.mapping as mapping
        on dataset.dataset_id = mapping.dataset_id and mapping.is_per_indicator
    where dataset.is_current
),

factor as (
    select derived.*, damage_term.level, damage_term.unit
    from impact.derived_factor(damage_term) as derived
    inner join damage_term using (dataset_id, indicator)
    where damage_term.term_number = 1
    union all by name
    select own.*, indicator.level, indicator.unit
    from holder
    inner join impact.flow_factor as own using (dataset_id)
    inner join core.indicator as indicator
        on holder.method_id = indicator.dataset_id and own.indicator = indicator.indicator
    where indicator.level = 'endpoint'
)

select
    holder.name as dataset,
    factor.flow_id,
    flow.name as flow,
    flow.context,
    flow.unit as flow_unit,
    factor.level,
    factor.indicator,
    factor.location,
    factor.value,
    factor.unit as indicator_unit
from holder
inner join factor using (dataset_id)
inner join identity.flow as flow
    on holder.list_id = flow.dataset_id and factor.flow_id = flow.flow_id;

comment on view v1.endpoint_factor is
'One row per (dataset, flow_id, indicator, location): a flow''s factor in damage units.';
comment on column v1.endpoint_factor.dataset is 'A method, or the mapping of a list onto a method.';
comment on column v1.endpoint_factor.flow_id is 'The id of the flow that has the factor.';
comment on column v1.endpoint_factor.flow is 'Its name.';
comment on column v1.endpoint_factor.context is 'Its context.';
comment on column v1.endpoint_factor.flow_unit is 'Its unit.';
comment on column v1.endpoint_factor.level is
'endpoint for one pathway, damage for a whole area of protection.';
comment on column v1.endpoint_factor.indicator is 'The label, as in v1.impact.';
comment on column v1.endpoint_factor.location is 'Where the factor holds; null for everywhere.';
comment on column v1.endpoint_factor.value is 'The factor, in indicator_unit per flow_unit.';
comment on column v1.endpoint_factor.indicator_unit is 'The unit of the damage.';
