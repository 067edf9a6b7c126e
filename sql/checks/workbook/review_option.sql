-- One row per group of `flows` (checks.review_flow) that has other targets to offer: the ties
-- first, then those that lost or were rejected, then the suggestions.
create or replace macro checks.review_option(mapping_id, flows, rivals, suggestions) as table
with target as (
    select
        flowable_key as target_flowable_key,
        checks.label(name, cas) as label,
        min(flow_id) as flow_id
    from checks.flow(matching.target_of(mapping_id))
    group by all
),

offer as (
    select
        group_key,
        target_flowable_key,
        list_position(['tied', 'lost', 'rejected', 'out of reach'], outcome) as class,
        standing,
        outcome || ', ' || rival.reason as why
    from query_table(flows) as flow
    inner join query_table(rivals) as rival using (source_flow_id)
    where outcome != 'won'
    union all
    select
        group_key,
        target_flowable_key,
        5 as class,
        (-1000 * likeness)::int as standing,
        format('{:.0f}% alike in spelling', 100 * likeness) as why
    from query_table(flows) as flow
    inner join query_table(suggestions) as near on flow.source.flowable_key = near.flowable_key
    where group_key not in (select group_key from query_table(flows) where status != 'unmapped')
),

best as (
    select group_key, label, min(flow_id) as flow_id, min((class, standing, why)) as merit
    from offer
    inner join target using (target_flowable_key)
    anti join (
        select group_key, checks.label(target.name, target.cas) as label
        from query_table(flows)
        qualify not bool_or(status = 'ambiguous') over (partition by group_key)
    ) using (group_key, label)
    group by all
)

select
    group_key,
    list(label order by merit, label)[:3] as labels,
    list(flow_id order by merit, label)[:3] as ids,
    array_to_string(list(label || ': ' || merit[3] order by merit, label)[:8], '; ') as reasons
from best
group by all;
