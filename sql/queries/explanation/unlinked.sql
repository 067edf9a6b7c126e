-- One row per exchange of a result without a provider and item that bears it, with the amount for
-- one unit of the item.
with unlinked as (
    select
        activity_key,
        position,
        amount,
        {
            'name': coalesce(exchange.extra['provider name'], product.name),
            'unit': exchange.unit,
            'status': status
        } as row_key
    from (from core.link where dataset_id = $result_id and status in ('unlinked', 'ambiguous'))
    inner join (from core.exchange where dataset_id = $inventory_id) as exchange
        using (activity_key, position)
    inner join (from core.product where dataset_id = $inventory_id) as product using (product_id)
)

select item_key, row_key.name, row_key.unit, row_key.status, sum(amount)
from impact.allocated($result_id, $inventory_id, 'unlinked')
where amount != 0
group by all
order by all
