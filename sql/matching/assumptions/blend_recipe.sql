-- One row per flowable of a mapping's source that is a refrigerant blend, with its components.
create or replace macro matching.blend_recipe(mapping_id) as table
select
    flowable_key as source_flowable_key,
    basis,
    string_split(first(blend.components order by is_builtin), ';') as recipe,
    'it is a blend of ' || upper(array_to_string(recipe, '%, ')) || '%' as make_up
from core.flowable_identity
inner join knowledge.blend as blend on code = blend.blend
where dataset_id = matching.source_of(mapping_id)
group by flowable_key, basis;
