-- One row per factor of `factors` (as impact.stated_factor), equal ones once: the score of `scores`
-- that it multiplies, as `basis`, and the `reason` if it cannot. A factor names a score in full, or
-- a midpoint by either side of its |. An area wins over an indicator of the same name.
create or replace macro impact.applied_factor(factors, scores) as table
with candidate as (
    select
        given.*,
        score.indicator as basis,
        score.unit as basis_unit,
        case
            when identity.fold(given.indicator) != identity.fold(score.name) then 3
            when score.level = 'damage' then 1
            else 2
        end as distance,
        coalesce(
            impact.score_unit_key(given.indicator_unit) != impact.score_unit_key(score.unit), false
        ) as is_other_unit
    from (select *, row_number() over () as factor_key from query_table(factors)) as given
    left join query_table(scores) as score
        on
            given.dataset_id = score.dataset_id
            and identity.fold(given.indicator) in (
                identity.fold(score.name),
                identity.fold(if(score.level = 'midpoint', split_part(score.name, '|', 1), null)),
                identity.fold(if(score.level = 'midpoint', split_part(score.name, '|', 2), null))
            )
    qualify rank() over (partition by factor_key order by distance, is_other_unit) = 1
),

placed as (
    select
        * exclude (basis, basis_unit, factor_key, distance),
        list(basis order by basis) filter (where basis is not null) as candidates,
        if(count(basis) = 1, min(basis), null) as basis,
        min(basis_unit) as basis_unit
    from candidate
    group by
        factor_key, dataset_id, owner_id, precedence, factor_set, step, set_name, indicator,
        indicator_unit, area, pathway, factor, unit, is_other_unit
),

-- What a set says of one score and area is taken, or overridden, as a whole.
claimed as (
    select
        *,
        coalesce(basis, indicator) as subject,
        list_sort(list_distinct(
            list((factor, impact.score_unit_key(unit)))
                over (partition by dataset_id, step, set_name, subject, area, factor_set)
        )) as claim,
        min(factor) over same_place != max(factor) over same_place as is_stated_twice
    from placed
    window same_place as (
        partition by dataset_id, step, set_name, subject, area, factor_set, pathway
    )
),

judged as (
    select
        *,
        min(precedence) over rivals < precedence as is_overridden,
        arg_min(factor_set, (precedence, factor_set)) over rivals as winner,
        min(claim) over peers != max(claim) over peers as is_disputed
    from claimed
    window
        rivals as (partition by dataset_id, step, set_name, subject, area),
        peers as (partition by dataset_id, step, set_name, subject, area, precedence)
)

select
    dataset_id,
    factor_set,
    step,
    set_name,
    subject,
    basis,
    area,
    pathway,
    factor,
    unit,
    is_overridden,
    case
        when is_overridden then format('overridden by ''{}''', winner)
        when len(candidates) > 1 then 'could mean ' || array_to_string(candidates, ' or ')
        when basis is null then 'there is no score of this name'
        when is_other_unit
            then format('the factor is per {}, but the score is in {}', indicator_unit, basis_unit)
        when is_disputed or is_stated_twice then 'it has different factors of equal standing'
    end as reason
from judged
where is_overridden or is_disputed or factor_set = winner
qualify row_number() over (
    partition by dataset_id, step, set_name, subject, area, factor_set, pathway
    order by is_other_unit desc, indicator, factor, unit
) = 1;
