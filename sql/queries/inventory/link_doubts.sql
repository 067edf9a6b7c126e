-- One row per doubt about a result's links, product, provider named and provider taken, with the
-- number of exchanges and their activities; the most frequent first.
with output as (from core.output where dataset_id = $result_id),

activity as (from core.activity where dataset_id = $inventory_id),

treatable as (
    select activity_key, position, is_treatable from impact.product_exchange($inventory_id)
),

known as (
    select id, min(name) as name
    from (select unnest([activity_key, activity_id]) as id, name from activity)
    group by all
),

described as (
    select
        exchange.activity_key,
        product.name as product,
        exchange.unit,
        if(status = 'by provider', null, exchange.provider_id) as missed_id,
        case when missed_id is not null then
            coalesce(known.name, exchange.extra['provider name'], missed_id)
        end as named,
        missed_id is not null and known.id is not null as is_known,
        provider.item as taken,
        provider.location as taken_location,
        list_filter(candidates, lambda key: key is distinct from provider_key)[1] as rival_key,
        case
            when status = 'ambiguous' then 'tie'
            when missed_id is not null then 'missed'
            when status = 'unlinked' then 'unlinked'
            when provider.product_id is null then 'runs'
            when status = 'by product' and provider.amount < 0 and is_input and demand < 0
                and not is_avoided then 'credit'
            when is_treatable then 'treatable'
            when candidates is not null then 'choice'
        end as doubt
    from (from core.link where dataset_id = $result_id and not $is_told_elsewhere)
    inner join (from core.exchange where dataset_id = $inventory_id) as exchange
        using (activity_key, position)
    inner join treatable using (activity_key, position)
    inner join (from core.product where dataset_id = $inventory_id) as product using (product_id)
    left join known on exchange.provider_id = known.id
    left join output as provider on provider_key = provider.item_key
    where exchange.amount != 0
)

select
    doubt, product, min(described.unit), named, is_known, taken, taken_location,
    first((rival.item, rival.location) order by rival.item, rival.location),
    count(*),
    list(distinct described.activity_key)
from described
left join output as rival on rival_key = rival.item_key
where doubt is not null
group by doubt, product, named, is_known, taken, taken_location
order by sum(count(*)) over (partition by doubt, product) desc, count(*) desc, product, named, taken
