-- One row per flow of either of two lists, with its counterpart in the other if it has one: by
-- id, then by name and context, then by CAS number and context.
create or replace macro checks.flow_pair(list_a, list_b) as table
with one as materialized (
    select * from checks.flow(list_a)
),

other as materialized (
    select * from checks.flow(list_b)
),

rest as (
    select
        side,
        flow_id,
        null::varchar as pair,
        [
            [identity.fold(name), identity.fold(context), unit, cas]::varchar,
            [identity.fold(name), identity.fold(context)]::varchar,
            cas || [identity.fold(context), unit, qualifiers::varchar]::varchar
        ] as keys
    from (
        select 1 as side, * from one anti join other using (flow_id)
        union all
        select 2 as side, * from other anti join one using (flow_id)
    )
),

by_all as (
    select * from checks.pair_by('rest', 1)
),

by_name as (
    select * from checks.pair_by('by_all', 2)
),

ids as (
    select flow_id as a_id, flow_id as b_id from one semi join other using (flow_id)
    union all
    select min(flow_id) filter (side = 1) as a_id, min(flow_id) filter (side = 2) as b_id
    from checks.pair_by('by_name', 3)
    group by coalesce(pair, 'alone' || side || flow_id)
)

select
    a_id,
    b_id,
    a,
    b,
    coalesce(b_id, a_id) as flow_id,
    coalesce(b.name, a.name) as name,
    coalesce(b.context, a.context) as context
from ids
left join one as a on a_id = a.flow_id
left join other as b on b_id = b.flow_id;
