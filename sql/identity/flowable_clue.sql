-- One row per flowable of a dataset, kind of clue and clue. knowledge.evidence pairs the kinds.
create or replace macro identity.flowable_clue(dataset) as table
with flowable as (
    select
        read.*,
        written.name,
        written.synonyms,
        written.secondary_cas,
        written.cas as written_cas,
        -- Flowables that share this are one substance, and may share synonyms.
        coalesce(read.substance, read.cas, read.plain_name) as claimant
    from core.flowable as written
    inner join core.flowable_identity as read using (dataset_id, flowable_key)
    where dataset_id = dataset
),

synonym as (
    select flowable_key, claimant, trim(unnest(string_split(synonyms, ';'))) as text from flowable
),

-- Either half of "methyl chloride (chloromethane)" is as good as a synonym.
bracket as (
    select
        flowable_key,
        claimant,
        unnest(regexp_split_to_array(rtrim(plain_name, ')'), ' \(')) as text
    from flowable
    where
        regexp_matches(plain_name, '^[^()]+ \([^()%]{6,}\)$')
        and not regexp_matches(plain_name, '\((as|for|in|from|with|without|except|incl|excl)\b')
        and substance is null
),

clue as (
    select flowable_key, claimant, entry.key as kind, entry.value as clue
    from (
        select
            flowable_key,
            claimant,
            unnest(map_entries(map {
                'name': identity.fold(name),
                'cas': cas,
                'written cas': coalesce(cas, identity.cas_shape(written_cas)),
                'substance': substance,
                -- With two carbon atoms or more, a formula has isomers.
                'formula': if(regexp_matches(composition, '\bC([2-9]|1\d)'), null, composition),
                'formula name': identity.composition(name)
            })) as entry
        from flowable
    )
    union all
    select flowable_key, claimant, 'stripped', unnest(variants) from flowable
    union all
    select flowable_key, claimant, 'synonym', identity.fold(text) from synonym
    union all
    select flowable_key, claimant, 'stripped synonym', identity.strip(text)
    from (
        select flowable_key, claimant, identity.tidy(text) as text from synonym
        union all
        select * from bracket
    )
    union all
    select flowable_key, claimant, 'second cas', identity.cas_shape(text)
    from (
        select flowable_key, claimant, unnest(regexp_extract_all(secondary_cas, '[\d-]+')) as text
        from flowable
    )
    union all
    select flowable_key, claimant, 'known cas', known.cas
    from flowable
    inner join identity.known_cas as known using (substance)
    where cardinality(qualifiers) = 0 and known.cas is distinct from flowable.cas
    union all
    select flowable_key, claimant, 'proxy', proxy
    from flowable
    inner join knowledge.proxy using (substance)
),

distinct_clue as (
    select distinct
        *,
        case
            when kind in ('name', 'synonym') then 'name'
            when kind in ('stripped', 'stripped synonym') then 'stripped'
            when kind in ('cas', 'second cas') then 'cas'
            else kind
        end as family
    from clue
    where clue != ''
)

select
    flowable_key,
    kind,
    clue,
    kind in ('synonym', 'stripped synonym', 'second cas', 'formula')
    and min(claimant) over same != max(claimant) over same as is_contested
from distinct_clue
window same as (partition by family, clue);
