-- One row per pair of flowable meanings that the safe profile considers, weighed against the
-- other pairs of its source.
create or replace macro matching.safe_pair(mapping_id) as table
with weighed as (
    select
        *,
        case
            when proxy_cost is not null then 0
            when (has_name and has_cas) or is_named_by_cas then 7
            when has_name and has_other_cas then 2
            when has_name then 5
            when (has_cas or has_known_cas) and has_synonym then 4
            when has_cas or has_known_cas then 3
            when has_synonym and has_second_cas then 2
            else 1
        end as own_strength,
        case
            when part_count > 1 then 'land change'
            when proxy_cost is not null then 'wider substance'
            when has_cas then 'cas'
            when has_name or has_known_cas then 'name'
            when 'target synonym' in steps then 'target synonym'
            when has_synonym then 'source synonym'
            else 'second cas'
        end as own_step,
        coalesce(rejection, case
            when
                has_other_cas
                and bool_or(has_cas and has_name and rejection is null) over same_source
                then 'another target has both its name and its CAS number'
            when
                is_unread
                and substance in (
                    select substance from knowledge.qualifier
                    union
                    select name from knowledge.element
                )
                and bool_or(substance = target_substance) over same_source
                then 'its name is not that of ' || substance || ', which the target also has'
        end) as final_rejection
    from matching.guarded_pair(mapping_id)
    window same_source as (partition by source_flowable_key, source_context_key, part_count, part)
),

-- A method may give the CAS number on one sheet and leave it out on the next. Such rows are
-- equals, between which the context must decide.
shared as (
    select
        *,
        max(own_strength) over namesakes as strength,
        arg_max(own_step, own_strength) over namesakes as step
    from weighed
    window namesakes as (
        partition by
            source_flowable_key, source_context_key, part_count, part, target_plain_name,
            target_qualifiers::varchar, fit, has_other_cas, final_rejection
    )
),

rivalled as (
    select
        *,
        min(if(is_narrower, target_qualifiers['form'], null)) over rivals
        != max(if(is_narrower, target_qualifiers['form'], null)) over rivals as has_rival_form,
        min(target_cas) over rivals != max(target_cas) over rivals as has_rival_cas
    from shared
    window rivals as (
        partition by source_flowable_key, source_context_key, part_count, part, fit, final_rejection
        order by strength desc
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
    strength,
    case
        when is_crowded then 'very many targets share what links them'
        when has_rival_form then 'the target has several oxidation states'
        when has_rival_cas and strength = 5 and not is_known_to_both and 'name' = own_step
            then 'targets of this name have different CAS numbers'
    end as doubt,
    final_rejection as rejection,
    match_condition,
    greatest(
        coalesce(qualifier_confidence, 'A'),
        case
            when proxy_cost is not null then 'B'
            when strength in (4, 7) or (strength = 5 and is_known_to_both) then 'A'
            when strength >= 3 then 'B'
            else 'C'
        end
    ) as confidence
from rivalled
union all by name
select * from matching.id_pair(mapping_id);
