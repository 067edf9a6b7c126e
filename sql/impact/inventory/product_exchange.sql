-- One row per product exchange of an inventory, in the unit of its product (null where the unit
-- does not convert). A function is what the activity is run for; the rest needs a provider.
create or replace macro impact.product_exchange(inventory) as table
with exchange as (
    select exchange.*, product.unit as product_unit, product.is_waste as is_declared_waste
    from core.exchange as exchange
    inner join core.product as product using (dataset_id, product_id)
    where dataset_id = inventory
),

ratio as (
    select unit, product_unit, identity.unit_ratio(unit, product_unit) as ratio
    from (select distinct unit, product_unit from exchange where unit != product_unit)
),

-- ecoinvent does not mark its wastes: their treatments have a negative reference product.
treated as (
    select distinct product_id
    from exchange
    where is_reference and if(is_input, amount, -amount) > 0
)

select
    activity_key,
    position,
    product_id,
    provider_id,
    is_input,
    is_reference,
    is_avoided,
    is_declared_waste,
    amount * if(unit = product_unit, 1, ratio) as quantity,
    if(is_input != is_avoided, -quantity, quantity) as supply,
    is_reference or (
        not is_avoided and not is_input and amount > 0 and not is_declared_waste
        and treated.product_id is null and coalesce(provider_id = activity_key, true)
    ) as is_function
from exchange
left join ratio using (unit, product_unit)
left join treated using (product_id);
