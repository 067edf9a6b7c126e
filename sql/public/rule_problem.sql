-- One row per mapping and rule that does not apply, or contradicts another.
create or replace view v1.rule_problem as
select distinct
    dataset.name as mapping,
    rule.place as rule,
    rule.rule_type,
    coalesce(rule.source_name, rule.source_flow_id, rule.source_context) as source,
    coalesce(rule.target_name, rule.target_flow_id, rule.target_context) as target,
    rule.verdict,
    use.problem
from core.dataset as dataset
inner join core.rule_use as use using (dataset_id)
inner join core.rule as rule
    on use.rule_dataset_id = rule.dataset_id and use.rule_position = rule.position
where dataset.is_current and use.problem is not null;

comment on view v1.rule_problem is
'One row per mapping and rule that does not apply, or contradicts another.';
comment on column v1.rule_problem.mapping is 'The mapping that was given the rule.';
comment on column v1.rule_problem.rule is 'The rule''s file, sheet and row.';
comment on column v1.rule_problem.rule_type is 'As in v1.rule.';
comment on column v1.rule_problem.source is 'The flow or context that it is about.';
comment on column v1.rule_problem.target is 'The flow or context that it points to.';
comment on column v1.rule_problem.verdict is 'The reviewer''s verdict that it came from.';
comment on column v1.rule_problem.problem is 'What is wrong with it.';
