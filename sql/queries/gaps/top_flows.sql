-- One row per kind of gap of a result, with its flows, those of the largest effect first, and
-- how many scores they could change by 5% or more.
with flow as (
    select
        kind,
        min(rank) as rank,
        count(*) as flows,
        sum(scores_affected) as large,
        format('{} [{}]', flow, first(context order by rank))
        || coalesce(' (' || first(cause order by rank) filter (kind = 'missed') || ')', '') as label
    from v1.gap_flow
    where result = $result_name
    group by kind, flow
)

select kind, sum(flows)::int, list(label order by rank)[:3], coalesce(sum(large), 0)::bigint
from flow
group by kind
