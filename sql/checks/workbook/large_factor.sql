-- One row per flow of a mapping onto a method that has a large factor: among the largest 1% of an
-- indicator's, and ten times their median or more. A wrong match costs most there.
create or replace macro checks.large_factor(mapping_id) as table
with factor as (
    select flow_id, indicator, abs(value) as size
    from impact.mapped_factor
    where dataset_id = mapping_id and value != 0
    union all
    select flow_id, indicator, abs(value)
    from core.factor
    where dataset_id = mapping_id and value != 0
),

large as (
    select flow_id, indicator, size / max(size) over peers as share
    from factor
    window peers as (partition by indicator)
    qualify size >= quantile_cont(size, 0.99) over peers and size >= 10 * median(size) over peers
)

select flow_id, max(share) as share, max((share, indicator))[2] as indicator
from large
group by flow_id;
