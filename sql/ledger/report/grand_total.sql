-- One row per indicator: its total over the whole ledger.
select
    indicator,
    indicator_unit,
    level,
    sum(value) as value,
    sum(value) filter (line = 'unallocated') as unallocated,
    sum(unscored)::bigint as unscored
from total
group by indicator_id, indicator, indicator_unit, level
order by indicator_id
