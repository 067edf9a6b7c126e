-- One row per sector of a table: the unit in which its results are stated, such as EUR, and how
-- many of them the table's own unit is.
create or replace macro impact.mrio_item(table_id) as table
with sector as (
    select position, region, name as product, code, unit
    from core.mrio_label
    where dataset_id = table_id and axis = 'sector'
),

unit as (select unit, identity.unit_of(unit) as known from (select distinct unit from sector)),

base as (
    select dimension, min_by(unit, (kelvin is not null, unit)) as unit
    from knowledge.unit
    where scale = 1
    group by dimension
)

select
    sector.* exclude (unit),
    coalesce(base.unit, sector.unit) as unit,
    if(base.unit is null, 1, unit.known.scale) as scale
from sector
inner join unit using (unit)
left join base on unit.known.dimension = base.dimension;
