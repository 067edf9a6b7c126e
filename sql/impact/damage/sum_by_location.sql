-- One row per (dataset_id, flow_id, indicator, location) of `parts`: the sum of its parts. In a
-- location, a part without a factor of its own there counts with its global one.
create or replace macro impact.sum_by_location(parts) as table
with gathered as (
    select
        dataset_id,
        flow_id,
        indicator,
        list({ 'part': part, 'value': value }) filter (where location is null) as everywhere,
        list({ 'part': part, 'value': value, 'location': location }) as all_parts
    from query_table(parts)
    group by all
),

located as (
    select
        dataset_id,
        flow_id,
        indicator,
        stated['location'] as location,
        list(stated['part']) as local_parts,
        list(stated['value']) as local_values,
        any_value(everywhere) as everywhere
    from (select * exclude (all_parts), unnest(all_parts) as stated from gathered)
    group by all
)

select
    dataset_id,
    flow_id,
    indicator,
    location,
    list_sum(list_sort(list_concat(local_values, list_transform(
        list_filter(everywhere, lambda other: not list_contains(local_parts, other['part'])),
        lambda other: other['value']
    )))) as value
from located;
