-- One row per emitted source flowable of a mapping and group of the target that holds it. `pairs`
-- are the rows of matching.safe_pair so far. A method that knows the substance has left its blanks
-- on purpose, and lends a group's factor only under indicators that are about the group as a whole.
create or replace macro matching.group_pair(pairs, mapping_id) as table
with target as (
    select
        flowable_key as target_flowable_key,
        substance,
        qualifiers['form'] like '%compounds' as is_compounds
    from core.flowable_identity
    where
        dataset_id = matching.target_of(mapping_id)
        and list_has_all(['form'], map_keys(qualifiers))
        and location is null
        and (is_compounds or substance in (select substance from knowledge.substance_group))
),

source as materialized (
    select flowable_key, plain_name, cas, composition, substance, qualifiers
    from core.flowable_identity
    where
        dataset_id = matching.source_of(mapping_id)
        and basis is null
        and (select properties ->> 'groups' from core.dataset where dataset_id = mapping_id) is null
        and not exists (
            select 1 from core.convention
            where
                dataset_id = mapping_id
                and (topic, choice) = ('groups', 'off')
                and coalesce((subject = 'method') = matching.targets_method(mapping_id), true)
        )
        and exists (select 1 from target)
        -- These have a vocabulary or a proxy of their own, and are no plain members of anything.
        and coalesce(substance not in (
            select substance from knowledge.qualifier where substance is not null
            union
            select substance from knowledge.substance_group
        ), true)
        -- A source whose only candidates were rejected may be one of them, and is in doubt.
        and flowable_key not in (
            select source_flowable_key from query_table(pairs)
            group by all
            having count(rejection) = count(*) or matching.targets_method(mapping_id)
        )
),

member as (
    select flowable_key, target_flowable_key, substance, width, only_for
    from matching.group_member('source')
    inner join target using (substance)
    union all
    select flowable_key, target_flowable_key, target.substance || ' compounds', 5, null
    from source
    inner join knowledge.element as element
        on contains(' ' || regexp_replace(composition, '\d', '', 'g') || ' ', ' ' || symbol || ' ')
    inner join target on element.name = target.substance and is_compounds
    where contains(composition, ' ') and qualifiers['isotope'] is null
),

listed as (
    select distinct plain_name
    from core.flowable_identity
    where dataset_id = matching.target_of(mapping_id)
),

-- The target may well have a substance that only its name identifies: under a name spelt much like
-- it, or under any other if the target has thousands.
in_doubt as (
    select flowable_key
    from source
    semi join member using (flowable_key)
    where cas is null and composition is null and ((select count(*) > 3000 from listed) or exists (
        select 1
        from listed
        where
            source.plain_name[:3] = listed.plain_name[:3]
            and levenshtein(source.plain_name, listed.plain_name)
            between 1 and len(source.plain_name) / 6
    ))
    union
    -- Or as the one stereoisomer that is in use, such as (2R,6S)-fenpropimorph.
    select flowable_key
    from source
    anti join listed using (plain_name)
    semi join listed
        on source.plain_name = regexp_extract(listed.plain_name, '^\([\drsez,+-]+\)-(.*)', 1)
)

select
    flowable_key as source_flowable_key,
    target_flowable_key,
    min(width) as fit,
    'group' as step,
    'group, proxy' as evidence,
    '<' as match_condition,
    'C' as confidence,
    true as is_open,
    'the target lacks it, so it counts among ' || substance as assumption,
    list_distinct(list(only_for)) as only_for
from member
anti join in_doubt using (flowable_key)
where only_for is not null or not matching.targets_method(mapping_id)
group by flowable_key, target_flowable_key, substance;
