-- One row per (item_id, location, indicator) of a result's items in `items`: its row of v1.impact,
-- or the mean of its periods by their length.
create or replace macro impact.mean_score(result_name, items) as table
with score as (
    select *, coalesce(epoch(period_end - period_start), 1) as weight
    from v1.impact
    where result = result_name and list_contains(items, item_id)
)

select
    item_id,
    item,
    location,
    unit,
    indicator,
    indicator_unit,
    level,
    sum(value * weight) / sum(weight) as value,
    if(count(low) = count(*), sum(low * weight) / sum(weight), null) as low,
    if(count(high) = count(*), sum(high * weight) / sum(weight), null) as high,
    max(lacks) as lacks,
    max(possibly_missed) as possibly_missed,
    max(flows_without_factor) as flows_without_factor,
    max(unlinked_inputs) as unlinked_inputs,
    count(period) as periods
from score
group by all;
