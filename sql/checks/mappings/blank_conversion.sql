-- One row per mapping, name and pair of units of different dimensions that a row or a rule joins
-- without a factor. Other tools read that blank as 1. A stated N/A is no fault.
create or replace view checks.blank_conversion as
select
    'error' as severity,
    named.dataset,
    match.dataset_id,
    source.name as flowable,
    list_sort(list_distinct(list(match.source_flow_id))) as flow_ids,
    format('no factor is given from {} to {} of {}', source.unit, target.unit, target.name)
        as detail
from core.mapping as mapping
inner join checks.named as named using (dataset_id)
inner join core.match as match using (dataset_id)
inner join core.rule as rule
    on match.rule_dataset_id = rule.dataset_id and match.rule_position = rule.position
inner join identity.flow as source
    on mapping.source_id = source.dataset_id and match.source_flow_id = source.flow_id
inner join identity.flow as target
    on mapping.target_id = target.dataset_id and match.target_flow_id = target.flow_id
where match.status = 'unconvertible' and not rule.is_unconvertible
group by all;
