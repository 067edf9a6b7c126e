-- One row per optional field that an inventory fills, with how often and an example. 'unit' stands
-- for the exchanges that have another unit than their flow or product.
with activity as (select * from core.activity where dataset_id = $inventory_id),

exchange as (select * from core.exchange where dataset_id = $inventory_id),

product as (select * from core.product where dataset_id = $inventory_id),

flow as (
    select * from identity.flow
    where dataset_id = $inventory_id and flow_id in (select flow_id from exchange)
),

filled as (
    select
        unnest(['activity type', 'aggregated', 'isic', 'technology level', 'dates']) as field,
        unnest([
            nullif(activity_type, 0)::varchar, if(is_aggregated, name, null), isic,
            technology_level, coalesce(start_date, end_date)
        ]) as text
    from activity
    union all
    select 'activity ' || unnest(map_keys(extra)), unnest(map_values(extra)) from activity
    union all
    select 'exchange ' || unnest(map_keys(extra)), unnest(map_values(extra)) from exchange
    union all
    select 'exchange location', location from exchange
    union all
    select 'product category', category from product
    union all
    select
        unnest(['flow id', 'cas', 'formula', 'synonyms', 'second unit']),
        unnest([flow_id, cas, formula, synonyms, alt_unit])
    from flow
    union all
    select 'flow ' || unnest(map_keys(extra)), unnest(map_values(extra)) from flow
    union all
    select 'unit', exchange.unit || ' to ' || coalesce(flow.unit, product.unit)
    from exchange
    left join flow using (flow_id)
    left join product using (product_id)
    where exchange.unit != coalesce(flow.unit, product.unit)
)

select field, count(*) as times, left(min(text), 80) as example
from filled
where text is not null
group by field
order by field
