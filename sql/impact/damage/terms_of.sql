-- One row per (dataset_id, indicator, term) of the scores in `scores` (as impact.score) that are no
-- own indicator: score = sum of factor × term. What the score lacks is given as text.
create or replace macro impact.terms_of(scores) as table
with term as (
    select dataset_id, level, set_name, indicator, unit, lacks, unnest(terms) as part
    from query_table(scores)
    where reason is null and is_own is not true
),

merged as (
    select
        * exclude (part),
        part['term'] as term,
        sum(part['factor'] order by part['factor']) as factor
    from term
    group by all
)

select
    * exclude (lacks),
    nullif(array_to_string(list_sort(lacks), '; '), '') as lacks,
    list(term order by term) over score as term_names,
    list_position(term_names, term) as term_number
from merged
window score as (partition by dataset_id, indicator);
