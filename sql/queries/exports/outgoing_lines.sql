-- One row per exchange that is no function, and one with no position for an activity without any.
with linked as (
    from impact.link('outgoing_output', $inventory_id, $linking, treatable := $treatable)
),

exchange as (select * from core.exchange where dataset_id = $inventory_id),

line as (
    select activity_key, position, flow_id, amount from impact.elementary_exchange($inventory_id)
    union all by name
    select
        activity_key,
        position,
        {
            'product_id': measured.product_id, 'status': status, 'provider_key': provider_key,
            'demand': demand, 'supply': supply, 'is_treatable': is_treatable,
            'is_input': measured.is_input, 'is_avoided': measured.is_avoided,
            'provider_id': measured.provider_id, 'provider_name': extra['provider name'],
            'provider_location': extra['provider location'], 'database': extra['database']
        } as link
    from linked
    inner join impact.product_exchange($inventory_id) as measured using (activity_key, position)
    inner join exchange using (activity_key, position)
)

select
    activity_key, position, line.flow_id, line.amount, exchange.comment, exchange.location, link
from (select activity_key from core.activity where dataset_id = $inventory_id) as activity
left join line using (activity_key)
left join exchange using (activity_key, position)
order by activity_key, position
