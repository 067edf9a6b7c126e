-- The rows of core.conversion for an inventory and a mapping: at least one for each elementary
-- exchange. What MULTIMATCH rules leave of a flow goes the way of its ordinary match.
create or replace macro impact.conversion(inventory, mapping_id) as table
with exchange as materialized (select * from impact.elementary_exchange(inventory)),

paired as materialized (select * from impact.recombination(inventory, mapping_id)),

half as (
    select activity_key, location, flow_id, target_flow_id, factor, is_from, sum(area) as area
    from (
        select
            *,
            unnest([from_flow_id, to_flow_id]) as flow_id,
            unnest([from_factor, to_factor]) as factor,
            unnest([true, false]) as is_from
        from paired
    )
    group by all
),

recombined as (
    select
        exchange.* exclude (amount),
        area / factor * (exchange.amount / sum(exchange.amount) over same_half) as amount,
        'recombined' as outcome,
        factor as conversion_factor,
        target_flow_id,
        is_from
    from exchange
    inner join half
        on
            exchange.activity_key = half.activity_key
            and exchange.flow_id = half.flow_id
            and exchange.location is not distinct from half.location
    window same_half as (
        partition by half.activity_key, half.location, half.flow_id, target_flow_id
    )
),

remainder as (
    select exchange.* exclude (amount), amount - coalesce(used, 0) as amount, used
    from exchange
    left join (select activity_key, position, sum(amount) as used from recombined group by all)
        using (activity_key, position)
    where used is null or abs(exchange.amount - used) > 1e-9 * abs(exchange.amount)
),

way as (select * from impact.conversion_way(inventory, mapping_id)),

entry as (
    select * exclude (is_from), if(is_from, amount * conversion_factor, null) as target_amount
    from recombined
    union all by name
    select
        remainder.* exclude (used),
        way.* exclude (flow_id),
        amount * conversion_factor as target_amount
    from remainder
    inner join way using (flow_id)
)

select
    entry.* rename (position as source_position, flow_id as source_flow_id),
    -- The location in the name of a flow must not be lost with that name.
    case
        when target_flow_id is null then null
        when target.location is null then coalesce(source.location, written.location)
        else written.location
    end as target_location
from entry
inner join (select * from core.exchange where dataset_id = inventory) as written
    using (activity_key, position)
left join impact.located_flow(inventory) as source on entry.flow_id = source.flow_id
left join impact.located_flow(matching.target_of(mapping_id)) as target
    on entry.target_flow_id = target.flow_id;
