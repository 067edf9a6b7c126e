-- One row per pair of units that a candidate may need, with how many to_unit one from_unit is.
with pair as (
    select unit as from_unit, account_unit as to_unit from kind where account_unit is not null
    union
    select *
    from (select distinct item_unit from kind where item_unit is not null)
    cross join (select distinct unit from series)
)

select *, identity.unit_ratio(from_unit, to_unit) as ratio from pair
