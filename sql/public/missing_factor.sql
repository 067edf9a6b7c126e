-- One row per (result, item_id, flow_id, location) of a flow that lacks a factor.
create or replace view v1.missing_factor as
with gap as (
    select
        dataset_id,
        site_key,
        list_sort(list(indicator) filter (where indicator is not null)) as indicators,
        min(reason) as reason
    from core.applied_factor
    where value is null
    group by all
)

select
    made_from.name as result,
    output.item_id,
    output.item,
    site.flow_id,
    site.flow,
    site.context,
    site.location,
    missing.amount,
    missing.direct_amount,
    site.unit,
    gap.reason,
    array_to_string(gap.indicators, '; ') as indicators
from impact.made_from as made_from
inner join core.missing_amount as missing using (dataset_id)
inner join core.output as output using (dataset_id, item_key)
inner join impact.site_flow as site using (dataset_id, site_key)
inner join gap using (dataset_id, site_key);

comment on view v1.missing_factor is
'One row per (result, item_id, flow_id, location) of a flow that lacks a factor.';
comment on column v1.missing_factor.result is 'The result of `efdb assess`.';
comment on column v1.missing_factor.item_id is 'The id of the item that is scored.';
comment on column v1.missing_factor.item is 'Its name.';
comment on column v1.missing_factor.flow_id is 'The id of the flow.';
comment on column v1.missing_factor.flow is 'Its name.';
comment on column v1.missing_factor.context is 'Its context.';
comment on column v1.missing_factor.location is 'Where it occurs, if its factors are regional.';
comment on column v1.missing_factor.amount is
'Per unit of the item, over its supply chain; null if the item was not traced.';
comment on column v1.missing_factor.direct_amount is 'Per unit of the item, in its own activity.';
comment on column v1.missing_factor.unit is 'The unit of the flow.';
comment on column v1.missing_factor.reason is 'Why it has no factor.';
comment on column v1.missing_factor.indicators is
'The indicators for which that holds; null if no indicator knows the flow.';
