-- One row per link of a result and item that bears it: the entries of T, where A = I - T.
create or replace macro impact.technosphere(result, inventory) as table
with demanded as (
    select activity_key, position, provider_key as row_key, demand as amount
    from core.link
    where dataset_id = result and provider_key is not null and demand != 0
)

select * from impact.allocated(result, inventory, 'demanded');
