-- One row per share that an exchange has for itself, and with no position, per share of a method
-- that is not in use.
select
    activity_key,
    method,
    if(method = exchange_rule, exchange_position, null) as position,
    product_id,
    allocation.share
from core.allocation as allocation
inner join outgoing_output using (activity_key, product_id)
where
    dataset_id = $inventory_id
    and (exchange_position is not null or method != rule)
order by all
