-- One row per pair of units that a candidate may need, with how many to_unit one from_unit is.
-- Between two currencies, that is before the exchange rate, if there are any rates.
with own as (
    select trim(unit) as unit from wanted_key
    union
    select unnest([unit, item_unit]) from account
    union
    select getvariable('default_unit')
),

pair as (
    select own.unit as from_unit, other.unit as to_unit
    from own
    cross join (select unit from series union select unit from account) as other
    where own.unit != '' and other.unit is not null
),

plain as (select *, identity.unit_ratio(from_unit, to_unit) as ratio from pair)

select
    from_unit,
    to_unit,
    plain.ratio is null and paid.currency != asked.currency and getvariable('has_rates')
        as is_exchanged,
    if(is_exchanged, paid.currency, null) as from_currency,
    if(is_exchanged, asked.currency, null) as to_currency,
    if(
        is_exchanged or paid.currency = asked.currency, paid.scale / asked.scale, plain.ratio
    ) as ratio
from plain
left join money_unit as paid on plain.from_unit = paid.unit
left join money_unit as asked on plain.to_unit = asked.unit
