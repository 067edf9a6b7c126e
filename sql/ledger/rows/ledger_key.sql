-- One row per distinct thing that the ledger needs a factor for.
select
    written_item,
    location,
    unit,
    has_quantity,
    time_kind,
    slot,
    money_day,
    sum(transactions) as transactions,
    sum(quantity) as quantity,
    sum(abs(quantity)) as bulk,
    sum(in_clock_change) as in_clock_change,
    min(least_weight) as least_weight
from tally
group by written_item, location, unit, has_quantity, time_kind, slot, money_day
