-- One row per item of an inventory's result, with its score on a weighted sum of indicators.
with weight as (
    select unnest($terms::varchar[]) as indicator, unnest($weights::double[]) as weight
),

score as (
    select item_id, sum(value * weight) as score
    from core.impact
    inner join weight using (indicator)
    where dataset_id = $result_id
    group by all
)

select item_key, item, location, unit, coalesce(score, 0)
from core.output
left join score using (item_id)
where dataset_id = $result_id and item_key is not null
