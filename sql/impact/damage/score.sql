-- The rows of impact.damage_score for the datasets in `sources` (as impact.factor_source), and in
-- the same form their normalised and weighted scores and totals, with what those leave out.
-- `basis` is the score that a normalised or weighted one comes from, `factor` that of its step.
create or replace macro impact.score(sources) as table
with all_stated as (select * from impact.stated_factor(sources)),

damaged as (select * from impact.damage_score(all_stated)),

base as (select * from damaged where reason is null),

set_factor as (select * from all_stated where step != 'damage'),

placed_factor as (select * from impact.applied_factor(set_factor, base)),

weighing as (select * from impact.weighing(placed_factor, base)),

-- Different units are never added: each gets a total of its own.
unit_total as (
    select
        dataset_id,
        set_name,
        min(unit) as unit,
        count(*) over (partition by dataset_id, set_name) as unit_count,
        flatten(list(terms order by basis)) as terms,
        flatten(list(term_names)) as term_names,
        flatten(list(lacks)) as part_lacks
    from weighing
    where problem is null
    group by dataset_id, set_name, impact.score_unit_key(unit)
),

-- A total lacks what could not be weighted, and the own indicators that it does not reach.
total as (
    select
        unit_total.*,
        (
            select list(weighing.subject)
            from weighing
            where
                weighing.dataset_id = unit_total.dataset_id
                and weighing.set_name is not distinct from unit_total.set_name
                and weighing.is_missing
        ) as refused,
        (
            select list(base.indicator)
            from base
            where
                base.dataset_id = unit_total.dataset_id
                and base.is_own
                and not list_has_any(unit_total.term_names, [base.indicator, base.twin])
        ) as unreached
    from unit_total
)

select * from damaged
union all by name
select
    normalising.* exclude (step, subject, area, pathway, is_overridden),
    'normalised' as level,
    impact.set_label('normalised', normalising.set_name) || ': ' || basis as indicator,
    impact.scaled_terms(base.terms, normalising.factor) as terms,
    base.lacks
from placed_factor as normalising
inner join base on normalising.dataset_id = base.dataset_id and normalising.basis = base.indicator
where normalising.step = 'normalisation' and normalising.reason is null
union all by name
select
    dataset_id, set_name, basis, factor, unit, terms, lacks,
    'weighted' as level,
    impact.set_label('weighted', set_name) || ': ' || basis as indicator
from weighing
where problem is null
union all by name
select
    dataset_id, set_name, unit, terms,
    'total' as level,
    impact.label_with_unit(impact.set_label('total', set_name), unit, unit_count) as indicator,
    list_distinct(list_concat(part_lacks, refused, unreached)) as lacks
from total
union all by name
select dataset_id, step, set_name, subject as indicator, factor_set, reason
from placed_factor
where step = 'normalisation' and reason is not null
union all by name
select dataset_id, step, set_name, subject as indicator, factor_set, problem as reason
from weighing
where problem is not null
union all by name
select
    dataset_id, set_name,
    'weighting' as step,
    unnest(unreached) as indicator,
    'no weight in ' || coalesce(unit, 'the set') || ' reaches it' as reason
from total;
