-- One row per unit that converts to an offered one: its equal if there is one, else the first.
with own as (select unit, identity.unit_of(unit) as measure from unnest($units) as t (unit)),

offer as (
    select unit, place, identity.unit_of(unit) as measure
    from unnest($offered) with ordinality as t (unit, place)
),

pair as (
    select own.unit, offer.unit as other, place, own.measure.scale / offer.measure.scale as size
    from own
    inner join offer on own.measure.dimension = offer.measure.dimension
    where own.measure.kelvin is not distinct from offer.measure.kelvin
)

select unit, other, identity.rounded(size) as size
from pair
qualify row_number() over (partition by unit order by size != 1, place) = 1
