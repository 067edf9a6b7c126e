-- One row per (result, item_id, indicator, kind, contributor_id, location).
create or replace view v1.contribution as
with contributor as (
    select
        dataset_id,
        'activity' as kind,
        item_key as contributor_key,
        item_id as contributor_id,
        item as contributor,
        null as context,
        location,
        unit
    from core.output
    union all
    select dataset_id, 'flow', site_key, flow_id, flow, context, location, unit
    from impact.site_flow
    union all
    select
        item.dataset_id,
        kinds.kind,
        -1 - background_key,
        item_id,
        item,
        'background ' || name,
        location,
        unit
    from core.background_item as item
    inner join core.dataset as source on result_id = source.dataset_id
    cross join (values ('activity'), ('flow')) as kinds (kind)
)

select
    made_from.name as result,
    output.item_id,
    output.item,
    part.indicator,
    part.kind,
    contributor.contributor_id,
    coalesce(contributor.contributor, 'All others') as contributor,
    contributor.context,
    contributor.location,
    part.amount,
    contributor.unit,
    part.value,
    part.value / nullif(sum(part.value) over (
        partition by made_from.name, output.item_id, output.item, part.indicator, part.kind
    ), 0) as share
from impact.made_from as made_from
inner join core.item_contribution as part using (dataset_id)
inner join core.output as output using (dataset_id, item_key)
left join contributor using (dataset_id, kind, contributor_key);

comment on view v1.contribution is
'One row per (result, item_id, indicator, kind, contributor_id, location).';
comment on column v1.contribution.result is 'The result of `efdb assess`.';
comment on column v1.contribution.item_id is 'The id of the item that is scored.';
comment on column v1.contribution.item is 'Its name.';
comment on column v1.contribution.indicator is 'The indicator''s label.';
comment on column v1.contribution.kind is
'flow or activity. The rows of either kind add up to the score.';
comment on column v1.contribution.contributor_id is
'The id of the flow or item; null for all others together.';
comment on column v1.contribution.contributor is 'Its name.';
comment on column v1.contribution.context is
'The context of the flow. An item of a background says so here, and counts whole under both kinds.';
comment on column v1.contribution.location is
'Where the activity is, or the flow if its factor is regional.';
comment on column v1.contribution.amount is
'How much of the contributor one unit of the item needs, over its supply chain.';
comment on column v1.contribution.unit is 'The unit of that amount.';
comment on column v1.contribution.value is
'The impact of the flow, or of the activity''s own elementary exchanges.';
comment on column v1.contribution.share is 'That value as a fraction of the score.';
