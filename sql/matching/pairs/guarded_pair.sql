-- One row per row of matching.pair_facts, with the guard's verdict on that pair alone.
create or replace macro matching.guarded_pair(mapping_id) as table
select
    * exclude (source, target, verdict),
    target.cas as target_cas,
    target.plain_name as target_plain_name,
    coalesce(verdict.fit, 0) + 100 * coalesce(proxy_cost, 0)
    + (source.location is distinct from target.location)::int
    -- A name that is not understood may hide any qualifier, so one that is comes first.
    + 50 * is_unread::int as fit,
    coalesce(verdict.fit, 0) > 0 or source.location is distinct from target.location as is_proxy,
    coalesce(verdict.is_narrower, false) as is_narrower,
    coalesce(
        proxy_condition,
        verdict.match_condition,
        if(source.location is distinct from target.location, '<', null),
        if(has_other_cas, '~', '=')
    ) as match_condition,
    verdict.confidence as qualifier_confidence,
    case
        when substance != target_substance and proxy_cost is null and not is_named_by_cas
            then format('the names are of {} and of {}', substance, target_substance)
        when verdict.rejection is not null then verdict.rejection
        when is_known_to_both then null
        when
            source.code != target.code
            and not has_same_words
            and not (has_cas and (source.code ^@ target.code or target.code ^@ source.code))
            then format('the codes {} and {} differ', source.code, target.code)
        when
            not has_same_words and matching.is_other_isomer(source.marks, target.marks, has_cas)
            then 'the names are of different isomers'
        -- Against two CAS numbers, it takes the very same name and not a rearranged one.
        when has_name and not has_other_cas then null
        when identity.strip(source.plain_name) = identity.strip(target.plain_name) then null
        when has_other_cas
            then format('the CAS numbers {} and {} differ', source.usual_cas, target.usual_cas)
        when source.composition != target.composition and not (has_cas and has_synonym)
            then 'the formulas differ'
        when not (has_synonym or has_known_cas) and has_foreign_cas
            then 'the CAS number is that of another substance than the name'
        when
            not (has_cas or has_known_cas)
            and source.marks.stem = target.marks.stem
            and len(source.plain_name) < len(target.plain_name)
            and source.cas is null
            then 'the target is one isomer of the source'
    end as rejection
from matching.pair_facts(mapping_id);
