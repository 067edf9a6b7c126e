-- One row per (dataset_id, flow_id, indicator, location) of the scores in `score_terms` (as
-- impact.terms_of): what one unit of the flow adds to that score.
create or replace macro impact.derived_factor(score_terms) as table
with term_part as (
    select
        score.dataset_id,
        own.flow_id,
        score.indicator,
        own.location,
        score.term as part,
        score.factor * own.value as value
    from query_table(score_terms) as score
    inner join impact.flow_factor as own
        on score.dataset_id = own.dataset_id and score.term = own.indicator
)

select * from impact.sum_by_location(term_part);
