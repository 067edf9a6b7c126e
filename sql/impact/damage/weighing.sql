-- One row per weighting factor of `placed` (as impact.applied_factor): the `terms` of the weighted
-- score, or the `problem` that keeps it out of the total. is_missing: the total is the less for it.
create or replace macro impact.weighing(placed, scores) as table
with normalising as (
    select * from query_table(placed) where step = 'normalisation' and not is_overridden
),

-- A set that normalises weights the normalised scores; any other weights the scores themselves.
weighable as (
    select
        weight.* exclude (reason, unit),
        coalesce(weight.unit, normalising.unit) as unit,
        base.level,
        base.name as basis_name,
        base.area as basis_area,
        base.lacks,
        impact.scaled_terms(base.terms, coalesce(normalising.factor, 1) * weight.factor) as terms,
        case
            when weight.reason is not null then weight.reason
            when normalising.factor is not null then null
            when normalised_set.dataset_id is not null then 'the set does not normalise it'
            when weight.unit is null then 'its weight needs a unit, or normalisation in its set'
        end as reason
    from query_table(placed) as weight
    left join query_table(scores) as base
        on weight.dataset_id = base.dataset_id and weight.basis = base.indicator
    left join normalising
        on
            weight.dataset_id = normalising.dataset_id
            and weight.set_name is not distinct from normalising.set_name
            and weight.basis = normalising.basis
            and normalising.reason is null
    left join (select distinct dataset_id, set_name from normalising) as normalised_set
        on
            weight.dataset_id = normalised_set.dataset_id
            and weight.set_name is not distinct from normalised_set.set_name
    where weight.step = 'weighting'
)

select
    * exclude (reason),
    list_transform(terms, lambda part: part['term']) as term_names,
    level = 'damage' and reason is null as is_area,
    case
        when reason is not null then reason
        when level != 'damage' and if(
            basis_area is null,
            list_has_any(term_names, flatten(list(term_names) filter (where is_area) over in_set)),
            list_contains(list(basis_name) filter (where is_area) over in_set, basis_area)
        ) then 'the set weights a damage that includes it'
    end as problem,
    reason is not null and not is_overridden as is_missing
from weighable
window in_set as (partition by dataset_id, set_name);
