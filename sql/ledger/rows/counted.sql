-- One row per group of transactions that score alike. Impact is linear in quantity and weight,
-- so this one pass over the ledger is enough for all totals. `keyed_entry` is `entry` with only
-- the keys that the run uses, and `tally` is this result with the others put back.
select
    * exclude (quantity, weight, is_in_clock_change),
    count(*) as transactions,
    sum(quantity) as quantity,
    case when getvariable('has_shared') then sum(weight) end as weight,
    case when getvariable('has_shared') then min(weight) end as least_weight,
    case when getvariable('has_zone') then count_if(is_in_clock_change) else 0 end
        as in_clock_change
from keyed_entry
group by all
