-- One row per row of a table of exchanges (activity_key, position, row_key, amount) and item of
-- its activity: an entry of a matrix, for one unit of the item.
create or replace macro impact.allocated(result, inventory, exchanges) as table
select
    exchange.row_key,
    output.item_key,
    exchange.amount * coalesce(own.share, output.share) / abs(output.amount) as amount
from query_table(exchanges) as exchange
inner join core.output as output using (activity_key)
left join (select * from core.allocation where dataset_id = inventory) as own
    on
        output.activity_key = own.activity_key
        and output.product_id = own.product_id
        and output.exchange_rule = own.method
        and exchange.position = own.exchange_position
where output.dataset_id = result and output.item_key is not null and output.amount != 0;
