-- One row per elementary exchange and item of a result that bears it: the entries of B.
create or replace macro impact.biosphere(result, inventory) as table
with emitted as (
    select activity_key, position, site_key as row_key, amount
    from impact.elementary_exchange(inventory) as exchange
    inner join impact.site(result) as site
        on exchange.flow_id = site.flow_id
    where (not is_regional or exchange.location is not distinct from site.location) and amount != 0
)

select * from impact.allocated(result, inventory, 'emitted');
