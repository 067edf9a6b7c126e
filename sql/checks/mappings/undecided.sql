-- One row per computed mapping, name and reason why the mapper left it ambiguous or without a
-- conversion.
create or replace view checks.undecided as
select
    'warning' as severity,
    match.dataset_id,
    source.name as flowable,
    list_sort(list_distinct(list(match.source_flow_id))) as flow_ids,
    concat_ws(': ', match.status, match.reason) as detail
from core.mapping as mapping
inner join core.match as match using (dataset_id)
inner join identity.flow as source
    on mapping.source_id = source.dataset_id and match.source_flow_id = source.flow_id
where
    match.status in ('ambiguous', 'unconvertible')
    and match.rule_dataset_id is null
group by all;
