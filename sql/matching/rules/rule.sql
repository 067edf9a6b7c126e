-- One row per (rule_dataset_id, rule_position) of the rule sets that a mapping was given.
create or replace macro matching.rule(mapping_id) as table
select rule.* rename (dataset_id as rule_dataset_id, position as rule_position)
from core.rule as rule
where rule.dataset_id in (
    select input_id from core.dataset_input where dataset_id = mapping_id and role = 'rules'
);
