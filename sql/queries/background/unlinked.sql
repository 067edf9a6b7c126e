-- One row per name that a result's exchanges ask for in vain, with their activities.
select
    coalesce(exchange.extra['provider name'], exchange.provider_id, product.name),
    coalesce(exchange.location, exchange.extra['provider location']),
    list(activity_key)
from (from core.link where dataset_id = $result_id and status = 'unlinked')
inner join (from core.exchange where dataset_id = $inventory_id) as exchange
    using (activity_key, position)
inner join (from core.product where dataset_id = $inventory_id) as product using (product_id)
anti join background_choice using (activity_key, position)
where amount != 0
group by all
order by count(*) desc, 1, 2
