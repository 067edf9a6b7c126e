-- One row per match of an ingested mapping, with a blank factor settled: the ratio of the two
-- units, which is 1 where they are equal, and no conversion across dimensions.
create or replace macro matching.published_factor(mapping_id) as table
with match as (
    select
        match.*,
        source.unit as source_unit,
        target.unit as target_unit,
        status in ('mapped', 'split') as is_matched
    from core.match as match
    inner join identity.flow as source
        on source.dataset_id = matching.source_of(mapping_id) and source.flow_id = source_flow_id
    left join identity.flow as target
        on target.dataset_id = matching.target_of(mapping_id) and target.flow_id = target_flow_id
    where match.dataset_id = mapping_id
),

ratio as (
    select
        source_unit,
        target_unit,
        if('' in (source_unit, target_unit), 1, identity.unit_ratio(source_unit, target_unit))
            as ratio
    from (select distinct source_unit, target_unit from match)
),

settled as (
    select *, if(is_matched, coalesce(conversion_factor, ratio), null) as factor
    from match
    left join ratio using (source_unit, target_unit)
)

select
    rule_position,
    factor as conversion_factor,
    if(is_matched and factor is null, 'unconvertible', status) as status,
    case when is_matched and factor is null then
        format('no factor is given from {} to {}', source_unit, target_unit)
    end as reason
from settled;
