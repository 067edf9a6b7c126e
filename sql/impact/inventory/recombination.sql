-- One row per (activity_key, from_flow_id, to_flow_id, location) that the MULTIMATCH rules of a
-- mapping join into one flow, with the amount in the unit of that flow. Equal amounts pair up
-- first. The rest is shared in proportion, from × to / max(Σ from, Σ to), over the pairs
-- that have a rule, so that no more is used of a flow than there is.
create or replace macro impact.recombination(inventory, mapping_id) as table
with stated as (
    select use.source_flow_id, use.target_flow_id, conversion_factor
    from core.rule_use as use
    inner join matching.rule(mapping_id) using (rule_dataset_id, rule_position)
    where use.dataset_id = mapping_id and use.rule_type = 'MULTIMATCH' and problem is null
    union
    select source_flow_id, target_flow_id, conversion_factor
    from core.match
    where dataset_id = mapping_id and map_type like 'MULTIMATCH%' and target_flow_id is not null
),

half as (
    select
        listed.flow_id,
        target_flow_id,
        regexp_matches(source.name, '(?i)\bfrom\b') as is_from,
        min(ratio * coalesce(conversion_factor, identity.unit_ratio(source.unit, target.unit)))
            as factor
    from stated
    anti join (select * from core.match where dataset_id = mapping_id and status = 'blocked')
        using (source_flow_id)
    inner join impact.flow_on_list(inventory, matching.source_of(mapping_id)) as listed
        on source_flow_id = list_flow_id
    inner join identity.flow as source
        on source.dataset_id = matching.source_of(mapping_id) and source.flow_id = source_flow_id
    inner join identity.flow as target
        on target.dataset_id = matching.target_of(mapping_id) and target.flow_id = target_flow_id
    group by all
),

total as (
    select activity_key, location, flow_id, sum(amount order by amount) as amount
    from impact.elementary_exchange(inventory)
    semi join half using (flow_id)
    group by all
),

side as (select *, amount * factor as area from total inner join half using (flow_id)),

pair as (
    select
        old.activity_key,
        old.location,
        old.flow_id as from_flow_id,
        new.flow_id as to_flow_id,
        old.target_flow_id,
        old.factor as from_factor,
        new.factor as to_factor,
        old.area as from_area,
        new.area as to_area,
        abs(old.area - new.area) <= 1e-9 * abs(old.area) as is_equal
    from side as old
    inner join side as new
        on
            old.activity_key = new.activity_key
            and old.location is not distinct from new.location
            and old.target_flow_id = new.target_flow_id
    where old.is_from and not new.is_from and sign(old.area) * sign(new.area) > 0
),

kept as (
    select *
    from pair
    window
        same_from as (partition by activity_key, location, from_flow_id),
        same_to as (partition by activity_key, location, to_flow_id)
    qualify is_equal or not (bool_or(is_equal) over same_from or bool_or(is_equal) over same_to)
)

select
    * exclude (from_area, to_area, is_equal),
    from_area * (abs(to_area) / greatest(
        sum(abs(from_area)) over (partition by activity_key, location, to_flow_id),
        sum(abs(to_area)) over (partition by activity_key, location, from_flow_id)
    )) as area
from kept;
