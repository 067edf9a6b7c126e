-- One row per pair of flowable meanings that the safe profile considers, weighed against the
-- other pairs of its source. `guarded` has the rows of matching.guarded_pair.
create or replace macro matching.safe_pair(guarded) as table
with beside_rivals as materialized (
    select
        * replace (facts || matching.facts_of(concat(
            matching.fact(
                'rival by name and CAS',
                bool_or(has_cas and has_name and rejection is null) over same_source
            ),
            matching.fact(
                'rival that is its ion', bool_or(is_that_ion and rejection is null) over same_source
            ),
            -- Only elements and substances with a vocabulary have qualifiers that a name may hide.
            matching.fact(
                'rival of its substance',
                bool_or(substance = target_substance) over same_source and substance in (
                    select substance from knowledge.qualifier
                    union
                    select name from knowledge.element
                )
            )
        )) as facts),
        case
            when part_count > 1 then 'land change'
            when 'proxy' in facts then 'wider substance'
            when 'CAS' in facts then 'cas'
            when 'name' in facts or 'known CAS' in facts then 'name'
            when 'target synonym' in facts then 'target synonym'
            when 'synonym' in facts then 'source synonym'
            else 'second cas'
        end as own_step
    from query_table(guarded)
    window same_source as (partition by source_flowable_key, source_context_key, part_count, part)
),

rejected as (
    select
        beside_rivals.* replace (coalesce(
            rejection, matching.filled_in(rule.reason, map { 'substance': substance })
        ) as rejection)
    from beside_rivals
    left join matching.guard_rule('beside_rivals', 'beside rivals') as rule using (facts)
),

-- A method may give the CAS number on one sheet and leave it out on the next. Such rows are
-- equals, between which the context must decide.
shared as (
    select
        *,
        max(weight) over namesakes as shared_weight,
        arg_min(own_step, (-weight.strength, own_step)) over namesakes as step
    from rejected
    window namesakes as (
        partition by
            source_flowable_key, source_context_key, part_count, part, target_plain_name,
            target_meaning, fit, 'other CAS' in facts, rejection
    )
),

-- Its rivals fit as well, and have evidence at least as strong.
rivalled as materialized (
    select
        * replace (facts || ['at best ' || shared_weight.name] || matching.facts_of(
            matching.fact('rival CAS', min(target_cas) over rivals != max(target_cas) over rivals)
        ) as facts)
    from shared
    window rivals as (
        partition by source_flowable_key, source_context_key, part_count, part, fit, rejection
        order by shared_weight.strength desc
    )
)

select
    source_flowable_key,
    target_flowable_key,
    source_context_key,
    target_context_key,
    part,
    part_count,
    step,
    array_to_string(list_filter(
        list_transform(list_sort(words), lambda entry: entry.word),
        lambda word: word != 'alias' or not has_same_words
    ), ', ') || if(is_proxy and proxy_cost is null, ', proxy', '') as evidence,
    fit,
    is_exact_name,
    shared_weight.strength,
    doubt.reason as doubt,
    rejection,
    match_condition,
    greatest(
        qualifier_confidence,
        if(is_known_to_both, shared_weight.if_known, shared_weight.confidence),
        if(proxy_kind = 'sum', 'C', 'A')
    ) as confidence,
    proxy_kind = 'sum' as is_open,
    if(is_open, format('{} stand in for {}', target_substance, substance), null) as assumption,
    only_for,
    -- For matching.assumed_pair alone
    {
        'substance': substance,
        'opening': opening,
        'is_stand_in': is_stand_in,
        'meaning': if(substance = target_substance, target_meaning, null)
    } as detail
from rivalled
left join matching.guard_rule('rivalled', 'doubt') as doubt using (facts);
