-- One row per dataset, side and name with flow ids that none of its lists has.
create or replace view checks.unknown_id as
with unknown as (
    select dataset, dataset_id, side, flow_id, name, list(row_id) as row_ids, list(list) as lists
    from checks.claim
    group by all
    having count(listed_key) = 0
)

select
    'warning' as severity,
    dataset,
    dataset_id,
    coalesce(name, flow_id) as flowable,
    list_sort(list_distinct(flatten(list(row_ids)))) as flow_ids,
    format(
        'the {} id {} is not in {}',
        side, checks.listing(list(flow_id), 1), checks.listing(flatten(list(lists)), 3)
    ) as detail
from unknown
group by dataset, dataset_id, side, coalesce(name, flow_id);
