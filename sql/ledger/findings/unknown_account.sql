-- One row per name of the ledger that is no item and no account, the largest first.
select
    trim(written_item) as account,
    sum(transactions)::bigint as transactions,
    if(min(used_unit) = max(used_unit), round(sum(quantity), 2), null) as amount,
    if(min(used_unit) = max(used_unit), min(used_unit), null) as unit
from matched_key
where reason = 'unknown item' and written_item not in (select account from account)
group by 1
order by sum(bulk) desc nulls last, 1
