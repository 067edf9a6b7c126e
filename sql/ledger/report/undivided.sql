-- One row per (line, indicator): `total` over all periods and groups.
select
    line,
    indicator_id,
    indicator,
    indicator_unit,
    level,
    sum(value) as value,
    sum(direct) as direct,
    sum(shared) as shared,
    sum(transactions)::bigint as transactions,
    sum(unscored)::bigint as unscored
from total
group by all
