-- One row per indicator: its total over the whole ledger.
select
    indicator_id,
    indicator,
    indicator_unit,
    level,
    sum(value) as value,
    sum(value) filter (line = 'unallocated') as unallocated,
    sum(unscored)::bigint as unscored,
    case when count(low) = count(value) then sum(low) end as low,
    case when count(high) = count(value) then sum(high) end as high,
    sum(possibly_missed) as possibly_missed,
    max(flows_without_factor) as flows_without_factor,
    max(unlinked_inputs) as unlinked_inputs
from total
group by indicator_id, indicator, indicator_unit, level
order by indicator_id
