-- One row per refrigerant blend of a mapping's source and component of it that the target has.
create or replace macro matching.blend_pair(mapping_id) as table
with component as (
    select
        source_flowable_key,
        make_up,
        string_split(unnest(recipe), ' ') as component,
        generate_subscripts(recipe, 1) as part,
        len(recipe) as part_count
    from matching.blend_recipe(mapping_id)
    where basis is null
),

coded as (
    select substance, identity.halocarbon_code(lower(alias)) as code
    from (select substance, unnest(string_split(aliases, ';')) as alias from knowledge.substance)
    where code is not null
),

target as (
    select flowable_key, code
    from core.flowable_identity
    where dataset_id = matching.target_of(mapping_id) and code is not null
    union
    select flowable_key, coded.code
    from core.flowable_identity
    inner join coded using (substance)
    where dataset_id = matching.target_of(mapping_id) and cardinality(qualifiers) = 0
    union
    select flowable_key, coded.code
    from core.flowable_identity as read
    inner join identity.known_cas as known using (cas)
    inner join coded on known.substance = coded.substance
    where dataset_id = matching.target_of(mapping_id) and read.substance is null
)

select
    source_flowable_key,
    flowable_key as target_flowable_key,
    part,
    part_count,
    component[2]::double / 100 as share,
    'blend' as step,
    'blend' as evidence,
    '>' as match_condition,
    'B' as confidence,
    make_up || ' by mass' as assumption
from component
inner join target on component[1] = code;
