-- One row per source flow whose targets, or conversion factors, differ between two mappings.
-- A target is the same if its id is, or its name and context are.
create or replace macro checks.match_change(pairs, mapping_a, mapping_b, tolerance) as table
with compared as (
    select
        flow_id,
        name,
        context,
        one.label as a_label,
        other.label as b_label,
        one.factors as a_factors,
        other.factors as b_factors,
        coalesce(lower(one.label) = lower(other.label), false) as is_same_label,
        coalesce(one.ids = other.ids, false) as is_same_id
    from query_table(pairs)
    left join checks.targets(mapping_a) as one on a_id = one.source_flow_id
    left join checks.targets(mapping_b) as other on b_id = other.source_flow_id
    where coalesce(one.label, other.label) is not null
)

select
    case
        when a_label is null then 'added'
        when b_label is null then 'removed'
        when is_same_id then 'renamed'
        else 'retargeted'
    end as change,
    if(change = 'renamed', 'target', 'match') as what,
    flow_id,
    name,
    context,
    a_label as a,
    b_label as b
from compared
where not is_same_label
union all
select
    'changed',
    'conversion',
    flow_id,
    name,
    context,
    checks.factor_text(a_factors),
    checks.factor_text(b_factors)
from compared
where
    (is_same_label or is_same_id)
    and list_bool_or(list_transform(
        list_zip(a_factors, b_factors),
        lambda both_: (both_[1] is null) != (both_[2] is null)
        or checks.relative_change(both_[1], both_[2]) > tolerance
    ));
