-- One row per link of a result to a background and item that bears it: the entries of G.
create or replace macro impact.background_demand(result, inventory) as table
with demanded as (
    select activity_key, position, background_key as row_key, demand as amount
    from core.link
    where dataset_id = result and background_key is not null and demand != 0
)

select * from impact.allocated(result, inventory, 'demanded');
