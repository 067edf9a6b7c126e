-- One row per dataset, side, name and flowable of a loaded list that has its ids under a name
-- that is no spelling or synonym of it. is_other says that the two are known to differ: they are
-- different known substances, or the old name has another CAS number or its own place in the list.
create or replace view checks.renamed_id as
with claim as (
    select
        claim.dataset,
        claim.dataset_id,
        side,
        claim.name,
        identity.cas_shape(claim.cas) as cas,
        list,
        list_id,
        listed_key,
        listed.name as listed_name,
        min(flow_id) as flow_id,
        list(row_id) as row_ids
    from checks.claim as claim
    inner join core.flowable as listed
        on claim.list_id = listed.dataset_id and claim.listed_key = listed.flowable_key
    where claim.name != listed.name
    group by all
),

read as (
    select *, identity.strip(lower(name)) as stripped from claim
),

-- What the workspace knows by the old name.
namesake as (
    select
        dataset,
        folded as name,
        list_distinct(list(known.cas)) as cas_numbers,
        min(substance) as substance,
        any_value(variants) as variants,
        list_distinct(list(dataset_id)) as list_ids
    from (select distinct dataset, lower(name) as folded from claim)
    inner join core.flowable as written on folded = lower(written.name)
    inner join core.flowable_identity as known using (dataset_id, flowable_key)
    group by all
),

synonym as (
    select dataset, list_id, listed_key, list(clue) as synonyms
    from (select distinct dataset, list_id, listed_key from claim)
    inner join core.flowable_clue on list_id = dataset_id and listed_key = flowable_key
    where kind = 'stripped synonym'
    group by all
),

compared as (
    select
        read.*,
        listed.cas as listed_cas,
        if(read.cas is null, coalesce(cas_numbers, []), [read.cas]) as old_numbers,
        coalesce(namesake.substance, known.substance) as old_substance,
        listed.substance,
        list_has_any(
            listed.variants || coalesce(synonyms, []), list_append(namesake.variants, stripped)
        ) as is_alias,
        coalesce(list_contains(list_ids, list_id), false) as is_still_listed
    from read
    left join synonym using (dataset, list_id, listed_key)
    inner join core.flowable_identity as listed
        on read.list_id = listed.dataset_id and read.listed_key = listed.flowable_key
    left join namesake on read.dataset = namesake.dataset and lower(read.name) = namesake.name
    left join core.known_name as known on read.stripped = known.name
)

select
    dataset,
    dataset_id,
    name as flowable,
    list_sort(list_distinct(flatten(list(row_ids)))) as flow_ids,
    format(
        'in {} the {} id {} is {}', list, side, min(flow_id), checks.label(listed_name, listed_cas)
    ) as detail,
    bool_or(coalesce(
        old_substance != compared.substance
        or (old_numbers != [] and listed_cas is not null)
        or is_still_listed,
        false
    ) and checks.overlap(name, listed_name) < 0.8) as is_other
from compared
left join checks.kin as kin on old_substance = kin.substance and compared.substance = kin.other
where
    not is_alias
    and kin.other is null
    and not coalesce(
        old_substance = compared.substance or list_contains(old_numbers, listed_cas), false
    )
group by dataset, dataset_id, name, list, side, listed_name, listed_cas;
