-- One row per (dataset_id, indicator) of the datasets in `stated` (as impact.stated_factor): their
-- own indicators, their endpoints and their damages, each as `terms` on the own indicators. And one
-- row with a `reason` per damage factor that was left out and per indicator that has none.
create or replace macro impact.damage_score(stated) as table
with own as (
    select
        owned.dataset_id,
        indicator.level,
        indicator.indicator,
        indicator.indicator as name,
        indicator.unit,
        [{ 'term': indicator.indicator, 'factor': 1::double }] as terms
    from (select distinct dataset_id, owner_id from query_table(stated)) as owned
    inner join core.indicator as indicator on owned.owner_id = indicator.dataset_id
),

-- An endpoint that is among the own indicators is taken as it is, not derived a second time.
damage_factor as (
    select
        given.* replace (
            coalesce(own.indicator, given.indicator) as indicator,
            if(own.indicator is null, given.indicator_unit, given.unit) as indicator_unit,
            if(own.indicator is null, given.factor, 1) as factor
        )
    from query_table(stated) as given
    left join own
        on
            given.dataset_id = own.dataset_id
            and identity.fold(given.area || '|' || coalesce(given.pathway, given.indicator))
            = identity.fold(own.indicator)
    where given.step = 'damage'
),

pathway as (
    select
        applied.*,
        applied.area || '|' || coalesce(applied.pathway, applied.subject) as label,
        impact.score_unit_key(applied.unit) as unit_key,
        (own.level = 'endpoint' and applied.factor = 1)
        or identity.fold(label) = identity.fold(applied.basis) as is_own
    from impact.applied_factor(damage_factor, own) as applied
    left join own on applied.dataset_id = own.dataset_id and applied.basis = own.indicator
),

-- Different units are never added: each gets a row of its own, with the unit in its label.
endpoint as (
    select
        dataset_id,
        'endpoint' as level,
        area,
        label as name,
        min(unit) as unit,
        impact.label_with_unit(label, min(unit), count(*) over (partition by dataset_id, label))
            as indicator,
        list({ 'term': basis, 'factor': factor } order by basis) as terms
    from pathway
    where reason is null and not is_own
    group by dataset_id, area, label, unit_key
),

area_sum as (
    select
        dataset_id,
        area,
        unit_key,
        min(unit) as unit,
        count(*) over (partition by dataset_id, area) as unit_count,
        list({ 'term': basis, 'factor': factor } order by basis, factor) as terms
    from pathway
    where reason is null
    group by dataset_id, area, unit_key
),

damage as (
    select
        area_sum.dataset_id,
        'damage' as level,
        area_sum.area as name,
        area_sum.unit,
        if(own.indicator is null, '', 'damage: ')
        || impact.label_with_unit(area_sum.area, area_sum.unit, area_sum.unit_count) as indicator,
        area_sum.terms,
        list(distinct missing.subject) filter (where missing.subject is not null) as lacks
    from area_sum
    left join own on area_sum.dataset_id = own.dataset_id and area_sum.area = own.indicator
    left join pathway as missing
        on
            area_sum.dataset_id = missing.dataset_id
            and area_sum.area = missing.area
            and not missing.is_overridden
            and (missing.reason is not null or area_sum.unit_key is distinct from missing.unit_key)
    group by all
),

-- A midpoint may reach its area through endpoint factors per flow, which bear its category's name.
own_with_twin as (
    select own.*, min(twin.basis) as twin
    from own
    left join pathway as twin
        on
            own.dataset_id = twin.dataset_id
            and twin.is_own
            and split_part(own.indicator, '|', 1) = twin.pathway
    group by all
),

without_factor as (
    select dataset_id, 'damage' as step, indicator, 'it has no damage factor' as reason
    from own_with_twin
    anti join (select dataset_id, basis as indicator from pathway) using (dataset_id, indicator)
    where twin is null and dataset_id in (select dataset_id from pathway)
)

select *, true as is_own from own_with_twin
union all by name
select *, false as is_own from endpoint
union all by name
select *, false as is_own from damage
union all by name
select dataset_id, step, subject as indicator, area, factor_set, reason
from pathway
where reason is not null
union all by name
select * from without_factor;
