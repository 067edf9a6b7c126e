-- The way from midpoint scores to one number. A method or a dataset of kind `factors` has them.
--
--   midpoint x damage factor = endpoint; an area of protection's endpoints add up to its damage
--   indicator or damage x normalisation factor = normalised
--   normalised x weighting factor = weighted; the weighted scores of a set add up to its total
--
-- A set without normalisation factors weights the scores themselves.

create table core.aggregation (
    dataset_id integer not null,
    step varchar not null check (step in ('damage', 'normalisation', 'weighting')),
    set_name varchar,
    indicator varchar not null,
    indicator_unit varchar,
    area varchar,
    pathway varchar,
    factor double not null,
    unit varchar,
    check ((step = 'damage') = (area is not null)),
    check (step != 'damage' or set_name is null)
);
comment on table core.aggregation is
'One row per (dataset_id, step, set_name, indicator, area, pathway): a factor on a score.';
comment on column core.aggregation.step is 'damage, normalisation or weighting.';
comment on column core.aggregation.set_name is
'The normalisation and weighting set, such as World (2010) H/A. Null for damage, or if unnamed.';
comment on column core.aggregation.indicator is
'Whose score is multiplied: a label of core.indicator or, after the damage step, an area.';
comment on column core.aggregation.indicator_unit is
'The unit that the score must have; null if the source does not say.';
comment on column core.aggregation.area is
'The area of protection (damage category) that a damage factor adds to; null for other steps.';
comment on column core.aggregation.pathway is
'Names the endpoint, which is labelled area|pathway. Null to name it after the indicator.';
comment on column core.aggregation.factor is
'Always a multiplier: a normalisation reference, which divides, is stored as its reciprocal.';
comment on column core.aggregation.unit is
'The unit of the product, such as DALY, person-year or Pt; null if the source does not say.';
