-- One row per pair of flowables, or of flows, that a rule of a mapping joins.
create or replace macro matching.rule_pair(mapping_id) as table
select
    source_flowable_key,
    target_flowable_key,
    source_context_key,
    target_context_key,
    use.source_flow_id,
    use.target_flow_id,
    case use.rule_type
        when 'FLOWNAME_MANUAL' then 'flowable rule'
        when 'FLOWNAME_MANUAL_PROXY' then 'proxy rule'
        when 'ONE2ONE_FLOW_MANUAL' then 'flow rule'
        else 'split rule'
    end as step,
    if(step = 'split rule', dense_rank() over (same_source order by use.target_flow_id), 1) as part,
    if(step = 'split rule', count(distinct use.target_flow_id) over same_source, 1) as part_count,
    if(step = 'proxy rule', 'overwrite, proxy', 'overwrite') as evidence,
    if(step = 'split rule', 0, dense_rank() over (same_source order by priority) - 1) as fit,
    (use.source_flow_id is not null)::int as strength,
    if(is_conflict, 'rules disagree: ' || place || ' and ' || problem[16:], null) as doubt,
    coalesce(match_condition, if(step = 'proxy rule', '<', '=')) as match_condition,
    coalesce(
        list_max(list_filter([source_rating, target_rating], lambda mark: mark in ('A', 'B', 'C'))),
        if(step = 'proxy rule', 'B', 'A')
    ) as confidence,
    rule_dataset_id,
    rule_position
from core.rule_use as use
inner join matching.rule(mapping_id) using (rule_dataset_id, rule_position)
where
    use.dataset_id = mapping_id
    and source_flowable_key is not null
    and target_flowable_key is not null
    and regexp_matches(use.rule_type, '^(FLOWNAME|ONE2)')
window same_source as (partition by source_flowable_key, use.source_flow_id, use.rule_type);
