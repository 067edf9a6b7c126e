-- One row per unit of the ledger, its accounts or the factors: whether efdb knows it, and which of
-- the built-in currencies it is how many of.
with named as (
    select trim(unit) as unit from wanted_key
    union
    select unnest([unit, item_unit]) from account
    union
    select unit from series
    union
    select getvariable('default_unit')
),

measured as (select unit, identity.unit_of(unit) as measure from named where unit != ''),

money as (
    select unit, dimension from knowledge.unit where unit in ('EUR', 'USD', 'GBP') and is_builtin
)

select measured.unit, measure.is_known, money.unit as currency, measure.scale
from measured
left join money on measure.dimension = money.dimension
