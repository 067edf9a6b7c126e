-- One row per distinct thing that the ledger or the shared burden needs a factor for.
-- A request is a key without its time, but for the year if the accounts depend on that.
with wanted as (
    select * exclude (tallied), max(tallied) as ledger_key_row
    from (
        select
            written_item, location, unit, has_quantity, time_kind, slot, money_day,
            rowid as tallied
        from ledger_key
        union all
        select written_item, location, unit, true, 'instant', slot, money_day, null
        from burden_piece
    )
    group by all
)

select
    (row_number() over ())::integer as key_id,
    *,
    year(date '1970-01-01' + money_day) as year,
    if(getvariable('has_account_years'), year, null) as account_year,
    dense_rank() over (order by written_item, location, unit, account_year) as request_id,
    getvariable('slot_origin') + slot * getvariable('slot_length') as slot_start
from wanted
