-- One row per rule of a rule set or of an ingested mapping.
create or replace view v1.rule as
select
    dataset.name as dataset,
    rule.rule_type,
    rule.place,
    rule.priority,
    rule.source_flow_id,
    rule.source_name,
    rule.source_context,
    rule.source_unit,
    rule.target_flow_id,
    rule.target_name,
    rule.target_context,
    rule.target_unit,
    rule.match_condition,
    rule.conversion_factor,
    rule.is_unconvertible,
    rule.verdict,
    rule.mapper,
    rule.verifier,
    rule.last_updated
from core.dataset as dataset
inner join core.rule as rule using (dataset_id)
where dataset.is_current;

comment on view v1.rule is 'One row per rule of a rule set or of an ingested mapping.';
comment on column v1.rule.dataset is 'The rule set.';
comment on column v1.rule.rule_type is 'The sheet of the GLAD workbook, or REJECTED_MATCH.';
comment on column v1.rule.place is 'Its file, sheet and row.';
comment on column v1.rule.priority is 'Order among the rules for one source; lowest first.';
comment on column v1.rule.source_flow_id is 'The id of the source flow.';
comment on column v1.rule.source_name is 'Its name.';
comment on column v1.rule.source_context is 'Its context; null for all.';
comment on column v1.rule.source_unit is 'The source unit that the factor assumes.';
comment on column v1.rule.target_flow_id is 'The id of the target flow.';
comment on column v1.rule.target_name is 'Its name.';
comment on column v1.rule.target_context is 'Its context.';
comment on column v1.rule.target_unit is 'The target unit that the factor assumes.';
comment on column v1.rule.match_condition is 'As in v1.match.';
comment on column v1.rule.conversion_factor is 'The stated factor.';
comment on column v1.rule.is_unconvertible is 'The factor was stated as N/A.';
comment on column v1.rule.verdict is 'The reviewer''s verdict that it came from.';
comment on column v1.rule.mapper is 'Who made it.';
comment on column v1.rule.verifier is 'Who verified it.';
comment on column v1.rule.last_updated is 'Its date, as written.';
