-- The rows of `found`, which are rules with the flows that they name. A reviewer has seen what
-- the other rules led to, so a verdict on their source leaves them without one.
create or replace macro matching.standing_rule(found) as table
with verdict as (
    select
        source_flowable_key,
        source_flow_id,
        min(place) as place,
        list(coalesce(target_flow_id, target_flowable_key::varchar)) as targets
    from query_table(found)
    where verdict is not null and gap is null and rule_type != 'REJECTED_MATCH'
    group by all
),

judged as (
    select
        rule.*,
        case when rule.verdict is null and rule_type not in ('CONVERSION', 'REJECTED_MATCH') then
            'it is overruled by the verdict in ' || coalesce(on_flow.place, on_flowable.place)
        end as overruling,
        list_has_any(
            coalesce(on_flow.targets, on_flowable.targets),
            [rule.target_flow_id, rule.target_flowable_key::varchar]
        ) as is_confirmed
    from query_table(found) as rule
    left join verdict as on_flow on rule.source_flow_id = on_flow.source_flow_id
    left join (select * from verdict where source_flow_id is null) as on_flowable
        on rule.source_flowable_key = on_flowable.source_flowable_key
)

select
    * exclude (overruling, is_confirmed) replace (
        if(overruling is null, source_flowable_key, null) as source_flowable_key,
        if(overruling is null, source_flow_id, null) as source_flow_id,
        coalesce(overruling, gap) as gap
    )
from judged
-- A verdict that keeps the rule's target takes its place without a word.
where overruling is null or is_confirmed is not true;
