-- The rows of impact.conversion with the position of the exchange that each ends in. Entries of
-- one activity, target flow and location merge, unless the file allocates one of them on its own.
-- An exchange takes the place of its first source; further parts of a split go to the end.
create or replace macro impact.placed_conversion(inventory, mapping_id) as table
with allocated as (
    select distinct activity_key, exchange_position as source_position, true as is_apart
    from core.allocation
    where dataset_id = inventory and exchange_position is not null
),

entry as (
    select
        * exclude (is_apart),
        case when target_flow_id is not null then
            min(source_position) over (
                partition by
                    activity_key,
                    target_flow_id,
                    target_location,
                    if(is_apart and outcome != 'recombined', source_position, null)
            )
        end as first_position
    from impact.conversion(inventory, mapping_id)
    left join allocated using (activity_key, source_position)
),

last as (
    select activity_key, max(position) as last_position
    from core.exchange
    where dataset_id = inventory
    group by all
),

place as (
    select
        *,
        row_number() over (partition by activity_key, first_position order by target_flow_id) > 1
            as is_further
    from (
        select distinct activity_key, first_position, target_flow_id
        from entry
        where target_flow_id is not null
    )
),

numbered as (
    select
        activity_key,
        first_position,
        target_flow_id,
        if(
            is_further,
            last_position + count(*) filter (where is_further) over (
                partition by activity_key order by first_position, target_flow_id
            ),
            first_position
        ) as target_position
    from place
    inner join last using (activity_key)
)

select * exclude (first_position)
from entry
left join numbered using (activity_key, first_position, target_flow_id);
