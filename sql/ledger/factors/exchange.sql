-- One row per pair of currencies and day for which the ledger needs a rate and the table has one:
-- how many to_currency one from_currency is. Two rates against one base give a third.
with need as (
    select distinct from_currency, to_currency, money_day
    from wanted_part
    inner join candidate using (kind_id)
    where from_currency is not null
),

valid as (
    select currency, base, money_day, rate
    from (select distinct unnest([from_currency, to_currency]) as currency, money_day from need)
    inner join exchange_rate using (currency)
    where coalesce(money_day between first_day and last_day, first_day is null)
)

select
    need.*,
    arg_min(
        asked.rate / paid.rate, (paid.base not in (from_currency, to_currency), paid.base)
    ) as rate
from need
inner join valid as paid
    on from_currency = paid.currency and need.money_day is not distinct from paid.money_day
inner join valid as asked
    on
        to_currency = asked.currency
        and paid.base = asked.base
        and need.money_day is not distinct from asked.money_day
group by all
