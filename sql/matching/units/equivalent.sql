-- One row per flowable of a dataset and statement of what one unit of it is in some dimension.
-- remoteness: 0 for its own unit, 1 for a property that its list states, 3 for a built-in one.
create or replace macro matching.equivalent(dataset, mapping_id) as table
with flowable as (
    select * exclude (cas)
    from (select * exclude (cas) from core.flowable)
    inner join core.flowable_identity using (dataset_id, flowable_key)
    where dataset_id = dataset
),

written_unit as (
    select unit as written from flowable
    union
    select alt_unit from flowable
    union
    select unnest([unit, other_unit]) from knowledge.bridge
),

unit as materialized (
    select written, size.dimension, size.scale, size.kelvin
    from (select written, identity.unit_of(written) as size from written_unit)
),

own as (
    select flowable.*, dimension, scale, kelvin
    from flowable
    inner join unit on flowable.unit = written
),

bridge as (
    select *, unit as one, amount as ratio, other_unit as other from knowledge.bridge
    union all
    select *, other_unit, 1 / amount, unit from knowledge.bridge
),

energy as (
    select flowable_key, dimension, scale, 'mass' as per, energy_per_kg as content from own
    union all
    select flowable_key, dimension, scale, 'volume', energy_per_m3 from own
)

select flowable_key, dimension, scale as amount, kelvin, 0 as remoteness, null as basis
from own
union all
select
    flowable_key,
    alt.dimension,
    alt_factor * alt.scale,
    null,
    1,
    format('{} {} per {} as its list states', identity.number_text(alt_factor), alt_unit, own.unit)
from own
inner join unit as alt on alt_unit = alt.written
where alt_factor > 0 and alt.dimension != own.dimension
union all
select
    flowable_key,
    if(dimension = per, 'energy', per),
    if(dimension = per, scale * content, scale / content),
    null,
    1,
    identity.number_text(content) || ' MJ per ' || if(per = 'mass', 'kg', 'm3') || ' by its name'
from energy
where content > 0 and dimension in (per, 'energy')
union all
select
    flowable_key,
    far.dimension,
    own.scale / near.scale * ratio * far.scale,
    null,
    3,
    format('{} {} per {}, {}', identity.number_text(amount), other_unit, bridge.unit, basis)
from own
inner join bridge using (substance)
inner join unit as near on bridge.one = near.written and own.dimension = near.dimension
inner join unit as far on bridge.other = far.written
where
    matching.profile_of(mapping_id) = 'safe'
    and (qualifier is null or qualifier in map_values(qualifiers))
qualify row_number() over (
    partition by flowable_key, far.dimension order by is_builtin, qualifier nulls last, amount
) = 1;
