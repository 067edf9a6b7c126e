-- One row per (dataset, indicator, term): a derived score is the sum of factor × term.
create or replace view v1.score_term as
select
    dataset.name as dataset,
    score_term.level,
    score_term.set_name,
    score_term.indicator,
    score_term.unit as indicator_unit,
    score_term.term,
    score_term.factor,
    score_term.lacks
from core.dataset as dataset
inner join impact.score_term as score_term using (dataset_id);

comment on view v1.score_term is
'One row per (dataset, indicator, term): a derived score is the sum of factor × term.';
comment on column v1.score_term.dataset is
'A result, a method, or the mapping of a list onto a method.';
comment on column v1.score_term.level is 'endpoint, damage, normalised, weighted or total.';
comment on column v1.score_term.set_name is
'The normalisation and weighting set, if it has a name.';
comment on column v1.score_term.indicator is 'The derived score''s label, as in v1.impact.';
comment on column v1.score_term.indicator_unit is 'Its unit.';
comment on column v1.score_term.term is 'One of the dataset''s own indicators.';
comment on column v1.score_term.factor is 'What one unit of that indicator adds to the score.';
comment on column v1.score_term.lacks is
'The indicators that the score should include but does not.';
