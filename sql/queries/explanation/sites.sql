-- One row per site of a result: its flow, why it has no factor, and the doubts about those that
-- it has or could have.
with doubt as (
    select
        site_key,
        list({ 'indicator': indicator, 'kind': kind, 'reason': reason, 'low': low, 'high': high })
            as doubts
    from core.site_doubt
    where dataset_id = $result_id
    group by all
)

select site_key, flow, concat_ws(', ', context, location), unit, coalesce(doubts, [])
from impact.site_flow
left join doubt using (site_key)
where dataset_id = $result_id
