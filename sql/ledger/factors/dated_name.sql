-- One row per name, in lower case, under which a ledger can ask for a dated factor.
with own as (
    select distinct lower(trim(unnest([item, item_id]))) as name from series where is_dated
)

select name from own
union
select lower(trim(account)) from account where lower(trim(item)) in (select name from own)
