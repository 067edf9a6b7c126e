-- One row per source flowable of a mapping that has a pair, and per context for water and land:
-- why a flow of it may have no match. A blend has a row even without a pair.
create or replace macro matching.gap_reason(mapping_id) as table
select
    source_flowable_key,
    source_context_key,
    first(
        case
            when rejection is not null then format('{} was rejected: {}', name, rejection)
            when never_for != []
                then format('{} does not stand for it under the indicators that list it', name)
            else format('{} is in no context that this one reaches', name)
        end
        order by rejection is not null, strength desc, fit, name, rejection
    ) as reason
from core.flowable_pair as pair
inner join core.flowable as target
    on target.dataset_id = matching.target_of(mapping_id) and flowable_key = target_flowable_key
where pair.dataset_id = mapping_id and source_flow_id is null and part_count = 1
group by all
union all
select source_flowable_key, null, make_up || ', and the target lacks its components'
from matching.blend_recipe(mapping_id)
where source_flowable_key not in (
    select source_flowable_key from core.flowable_pair where dataset_id = mapping_id
);
