-- One row per (dataset_id, indicator, term) of the current methods, mappings and results.
create or replace view impact.score_term as
with source_row as (select * from impact.factor_source),

score_row as (select * from impact.score(source_row))

select * from impact.terms_of(score_row);
