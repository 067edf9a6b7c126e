-- The elementary exchanges of a converted inventory, as rows of core.exchange. Each is on the side
-- that its flow's direction gives, and its comment records where it came from.
create or replace macro impact.converted_exchange(converted, inventory, list_id) as table
with entry as (
    select
        entry.*,
        written.is_input,
        written.is_reference,
        written.comment,
        written.extra,
        format(
            '{} [{}] {}, {} {}',
            flow.name,
            flow.context,
            flow.flow_id,
            identity.number_text(written.amount),
            written.unit
        )
        || case written.is_input when true then ' in' when false then ' out' else '' end
        || if(conversion_factor != 1, ', factor ' || identity.number_text(conversion_factor), '')
        || if(outcome != 'converted', ', ' || outcome, '')
        || if(context_rank > 0, ', proxy context', '') as origin
    from core.conversion as entry
    inner join core.exchange as written
        on
            written.dataset_id = inventory
            and entry.activity_key = written.activity_key
            and entry.source_position = written.position
    inner join identity.flow as flow
        on flow.dataset_id = inventory and entry.source_flow_id = flow.flow_id
    where entry.dataset_id = converted and target_flow_id is not null
),

merged as (
    select
        activity_key,
        target_position as position,
        target_flow_id as flow_id,
        target_location as location,
        coalesce(list_sum(list_sort(list(target_amount))), 0) as amount,
        bool_and(is_input) as was_input,
        bool_or(is_reference) as is_reference,
        list_sort(list_distinct(list(comment))) as comments,
        first(extra order by origin, extra) as extra,
        list_sort(list(origin)) as origins
    from entry
    group by all
)

select
    activity_key,
    merged.position,
    merged.flow_id,
    coalesce(direction = 'resource', was_input) as is_input,
    is_reference,
    amount,
    flow.unit,
    location,
    merged.extra,
    array_to_string(
        comments || ['Converted from ' || array_to_string(origins, '; and ') || '.'], chr(10)
    ) as comment
from merged
inner join identity.flow as flow on flow.dataset_id = list_id and merged.flow_id = flow.flow_id
left join core.context_meaning as meaning
    on meaning.dataset_id = list_id and flow.context_key = meaning.context_key;
