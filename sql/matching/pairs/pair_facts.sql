-- One row per pair of flowable meanings that evidence links in a safe mapping, with the facts
-- on which knowledge.guard and knowledge.strength decide.
create or replace macro matching.pair_facts(mapping_id) as table
with linked as materialized (
    select
        source_flowable_key,
        target_flowable_key,
        list(step) as steps,
        list_distinct(list({ 'position': position, 'word': evidence })) as words,
        bool_or(evidence = 'name') as has_same_name,
        bool_or(step in ('target synonym', 'source synonym', 'first reading')) as has_synonym,
        bool_and(is_crowded) as is_crowded
    from matching.link(mapping_id)
    group by all
),

flowable as (
    select
        dataset_id,
        flowable_key,
        plain_name,
        variants,
        cas,
        code,
        composition,
        location,
        identity.strip(plain_name) as stripped_name,
        matching.isomer_marks(plain_name) as marks,
        -- A sum parameter has no CAS number, and so is not any substance that has one.
        coalesce(cas, known_cas, if(substance is null, null, 'none')) as usual_cas,
        -- A CAS number that belongs to another substance than the name is no evidence alone.
        known_cas is not null
        and cardinality(qualifiers) = 0
        and (substance, cas) not in (select (substance, cas) from identity.known_cas)
        and cas in (select cas from identity.known_cas) as has_foreign_cas
    from core.flowable_identity
    left join (select substance, min(cas) as known_cas from identity.known_cas group by all)
        using (substance)
    where
        (
            dataset_id = matching.source_of(mapping_id)
            and flowable_key in (select source_flowable_key from linked)
        ) or (
            dataset_id = matching.target_of(mapping_id)
            and flowable_key in (select target_flowable_key from linked)
        )
),

meaning as (
    select *, qualifiers::varchar as qualifier_text
    from core.flowable_meaning
    where dataset_id = matching.target_of(mapping_id) and part_count = 1
),

pair as materialized (
    select
        row_number() over () as pair_key,
        linked.*,
        source.context_key as source_context_key,
        target.context_key as target_context_key,
        source.part,
        source.part_count,
        source.substance,
        target.substance as target_substance,
        source.substance is not null and target.substance is not null as is_known_to_both,
        source.qualifiers as source_qualifiers,
        target.qualifiers as target_qualifiers,
        target.qualifier_text as target_meaning,
        source.qualifiers['land step'] as land_step,
        'cas' in steps and source_flowable_key not in (
            select flowable_key from flowable
            where
                dataset_id = matching.source_of(mapping_id)
                and cas in (select cas from knowledge.element)
        ) as shares_own_cas
    from linked
    inner join core.flowable_meaning as source
        on
            source.dataset_id = matching.source_of(mapping_id)
            and source.flowable_key = source_flowable_key
    inner join meaning as target on target_flowable_key = target.flowable_key
),

judged as materialized (
    select pair.* exclude (source_qualifiers, target_qualifiers), verdict
    from pair
    left join matching.qualifier_verdict('pair', if(
        matching.targets_method(mapping_id),
        (select flatten(list(tags)) from core.indicator_tag where dataset_id = mapping_id)
        || ['method'],
        ['list']
    )) as verdict using (pair_key)
),

-- Water and land have a meaning in each context. Of those that do not fit, one tells why.
telling as (
    select arg_min(pair_key, (verdict.rejection, target_context_key)) as pair_key
    from judged
    where verdict.rejection is not null
    group by source_flowable_key, source_context_key, part_count, part, target_flowable_key
),

proxy as (
    select
        substance,
        proxy as target_substance,
        min(cost) as cost,
        arg_min(match_condition, cost) as match_condition,
        first(kind order by cost) as kind,
        first(string_split(only_for, ';') order by cost) as only_for
    from knowledge.proxy
    group by all
),

compared as (
    select
        pair.*,
        source,
        target,
        proxy.cost as proxy_cost,
        proxy.match_condition as proxy_condition,
        proxy.kind as proxy_kind,
        coalesce(proxy.only_for, verdict.only_for) as only_for,
        'name' in steps as has_name,
        'cas' in steps as has_cas,
        'known cas' in steps as has_known_cas,
        'second cas' in steps as has_second_cas,
        list_has_any(source.variants, target.variants) as has_same_words,
        if(
            source.marks.stem = target.marks.stem and source.marks != target.marks,
            matching.is_other_isomer(source.marks, target.marks, has_cas),
            false
        ) as is_other_isomer,
        coalesce(member.match_condition = '<', false)
        and source.cas in (select cas from identity.known_cas where substance = member.substance)
            as has_cas_of_member
    from (
        select * from judged
        where
            verdict.rejection is null
            or pair_key in (select pair_key from telling)
            or matching.follows(mapping_id, 'matching', 'exact') is not null
    ) as pair
    inner join flowable as source
        on
            source.dataset_id = matching.source_of(mapping_id)
            and source.flowable_key = source_flowable_key
    inner join flowable as target
        on
            target.dataset_id = matching.target_of(mapping_id)
            and target.flowable_key = target_flowable_key
    left join proxy
        on pair.substance = proxy.substance and pair.target_substance = proxy.target_substance
    left join proxy as member
        on pair.substance = member.target_substance and pair.target_substance = member.substance
)

select
    *,
    matching.facts_of(concat(
        -- What links the two (knowledge.evidence)
        matching.fact('name', has_name),
        matching.fact('same name', has_same_name),
        matching.fact('CAS', has_cas),
        matching.fact('known CAS', has_known_cas),
        matching.fact('any CAS', has_cas or has_known_cas),
        matching.fact('second CAS', has_second_cas),
        matching.fact('target synonym', 'target synonym' in steps),
        matching.fact('first reading', 'first reading' in steps),
        matching.fact('synonym', has_synonym),
        matching.fact('proxy', proxy_cost is not null),
        matching.fact('crowded', is_crowded),
        matching.fact('exact matching', matching.follows(mapping_id, 'matching', 'exact') notnull),
        -- What else speaks for them
        matching.fact('known to both', is_known_to_both),
        matching.fact('same words', has_same_words),
        matching.fact('same plain name', source.stripped_name = target.stripped_name),
        matching.fact(
            'CAS and stem of code',
            has_cas and (source.code ^@ target.code or target.code ^@ source.code)
        ),
        -- The name is that of a mixture, but the CAS number says which isomer is meant.
        matching.fact('named by CAS', has_cas and proxy_cost is null and has_cas_of_member),
        -- What speaks against them
        matching.fact('other substance', substance != target_substance),
        matching.fact('other qualifier', verdict.rejection is not null),
        matching.fact('other code', source.code != target.code),
        matching.fact('other isomer', is_other_isomer),
        matching.fact('other formula', source.composition != target.composition),
        -- An element, its ions and its ores all have numbers of their own.
        matching.fact(
            'other CAS',
            source.usual_cas != target.usual_cas
            and not (has_second_cas or has_known_cas or is_known_to_both)
        ),
        matching.fact('foreign CAS', source.has_foreign_cas or target.has_foreign_cas),
        matching.fact(
            'names an isomer',
            source.cas is null
            and source.marks.stem = target.marks.stem
            and len(source.plain_name) < len(target.plain_name)
        ),
        -- The source's name is understood and the target's is not, so it may hide any qualifier.
        matching.fact(
            'unread', substance is not null and target_substance is null and not has_name
        ),
        matching.fact('land step ' || land_step, land_step is not null)
    ))
    -- "opens FACET" and "drops FACET VALUE"
    || coalesce(verdict.facts, []) as facts
from compared;
