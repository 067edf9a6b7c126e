-- One row per (dataset_id, flowable_key): what the checks compare. `aliases` has the readings of
-- its name and its synonyms, stripped.
create or replace view checks.flowable as
with synonym as (
    select dataset_id, flowable_key, list(clue) as synonyms
    from core.flowable_clue
    where kind = 'stripped synonym'
    group by all
)

select
    dataset_id,
    flowable_key,
    written.name,
    written.unit,
    written.formula,
    written.cas as written_cas,
    read.cas,
    read.cas_note,
    read.composition,
    read.plain_name,
    read.substance,
    read.qualifiers,
    read.variants,
    read.variants || coalesce(synonym.synonyms, []) as aliases
from core.flowable as written
inner join core.flowable_identity as read using (dataset_id, flowable_key)
left join synonym using (dataset_id, flowable_key);
