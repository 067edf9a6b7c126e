-- One row per elementary exchange of an inventory, in the unit and direction of its flow: a
-- resource that is put out, or an emission that is taken in, is negative. The amount is null
-- where the unit does not convert.
create or replace macro impact.elementary_exchange(inventory) as table
with exchange as (
    select * from core.exchange where dataset_id = inventory and flow_id is not null
),

written_unit as (
    select used.flow_id, used.unit, flow.unit as flow_unit, alt_unit, alt_factor, direction
    from (select distinct flow_id, unit from exchange) as used
    inner join identity.flow as flow on flow.dataset_id = inventory and used.flow_id = flow.flow_id
    left join core.context_meaning as meaning
        on meaning.dataset_id = inventory and flow.context_key = meaning.context_key
),

ratio as (
    select unit, other_unit, identity.unit_ratio(unit, other_unit) as ratio
    from (
        select distinct unit, unnest([flow_unit, alt_unit]) as other_unit
        from written_unit
        where unit != flow_unit
    )
    where other_unit is not null
),

scaled as (
    select
        written_unit.*,
        if(
            written_unit.unit = flow_unit,
            1,
            coalesce(own.ratio, alternative.ratio / nullif(alt_factor, 0))
        ) as scale
    from written_unit
    left join ratio as own on written_unit.unit = own.unit and flow_unit = own.other_unit
    left join ratio as alternative
        on written_unit.unit = alternative.unit and alt_unit = alternative.other_unit
)

select
    activity_key,
    exchange.position,
    flow_id,
    coalesce(exchange.location, activity.location) as location,
    exchange.amount * scale
    * if(is_input != (direction = 'resource'), -1, 1)
    * if(is_avoided, -1, 1) as amount
from exchange
inner join scaled using (flow_id, unit)
inner join core.activity as activity using (dataset_id, activity_key);
