-- One row per (item_id, location, kind, indicator, contributor) that a result's report can chart,
-- whatever its subject. The parts of a mix are those of its whole time, not of each period.
create or replace macro impact.charted_part(result_name) as table
with item as (
    select distinct item_id, item, location
    from core.impact
    inner join core.dataset using (dataset_id)
    where is_current and name = result_name
)

select
    item_id,
    item.location,
    kind,
    indicator,
    concat_ws(', ', contributor || coalesce(' [' || context || ']', ''), part.location) as name,
    value,
    contributor_id is null as is_rest
from v1.contribution as part
inner join item using (item_id)
where result = result_name
union all
select
    item_id,
    item.location,
    'generation',
    indicator,
    concat_ws(', ', generation_type, origin),
    contribution,
    false
from v1.mix_source
inner join item on mix_source.location is not distinct from item.location
where result = result_name and contribution != 0
union all
select item_id, location, 'origin', indicator, coalesce(origin_country, origin_region), value, false
from v1.mrio_origin
inner join item on region = location and product = item
where result = result_name and value != 0;
