-- One row per flow that only one side has, and per attribute in which two counterparts differ.
-- `pairs` has the rows of checks.flow_pair.
create or replace macro checks.flow_change(pairs) as table
select
    if(a_id is null, 'added', 'removed') as change,
    'flow' as what,
    flow_id,
    name,
    context,
    checks.label(a.name, a.cas) as a,
    checks.label(b.name, b.cas) as b
from query_table(pairs)
where a_id is null or b_id is null
union all
select if(what = 'name', 'renamed', 'changed') as change, what, flow_id, name, context, was, becomes
from (
    select
        flow_id,
        name,
        context,
        unnest(['name', 'id', 'context', 'unit', 'CAS number', 'formula']) as what,
        unnest([a.name, a_id, a.context, a.unit, a.cas, a.formula]) as was,
        unnest([b.name, b_id, b.context, b.unit, b.cas, b.formula]) as becomes
    from query_table(pairs)
    where a_id is not null and b_id is not null
)
where was is distinct from becomes
-- An id that was made from a flow's attributes, a UUID of version 5, changes with them.
qualify not (
    what = 'id' and was[15] || becomes[15] = '55' and count(*) over (partition by flow_id) > 1
);
