-- One row per mapping and rule or verdict that no longer applies, or contradicts another.
create or replace view checks.unapplied_rule as
select
    'warning' as severity,
    use.dataset_id,
    coalesce(rule.source_name, rule.source_flow_id, rule.source_context) as flowable,
    list_sort(list_distinct(list(use.source_flow_id))) as flow_ids,
    format(
        'the {} in {}: {}',
        coalesce('verdict ' || rule.verdict, 'rule'), rule.place, use.problem
    ) as detail
from core.rule_use as use
inner join core.rule as rule
    on use.rule_dataset_id = rule.dataset_id and use.rule_position = rule.position
where use.problem is not null
group by all;
