-- One row per item that a request stands for, by the table of accounts or else as it is written.
-- Of an account's alternatives, the one for the row's unit and year is taken. Where none is, its
-- factor is left out, unless that is a price and the row's money can be exchanged.
with written as (
    select distinct
        request_id,
        written_item,
        account_year,
        nullif(nfc_normalize(trim(written_item)), '') as item,
        nullif(trim(location), '') as location,
        nullif(trim(unit), '') as unit
    from wanted_key
),

offered as (
    select
        written.*,
        account,
        coalesce(
            written.unit,
            if(count(distinct account.unit) over same = 1, account.unit, null),
            nullif(getvariable('default_unit'), '')
        ) as used_unit,
        coalesce(account.year = account_year, account.year is null) as is_in_year
    from written
    left join (select account as written_item, part as account from account as part) as listed
        using (written_item)
    window same as (partition by request_id)
),

chosen as (
    select
        offered.*,
        account.factor is not null and is_in_year and pair.ratio is not null as converts,
        converts and (pair.from_currency is null or money_unit.unit is null) as takes_factor,
        takes_factor or (account.factor is null and is_in_year) as fits
    from offered
    left join unit_pair as pair on used_unit = pair.from_unit and account.unit = pair.to_unit
    left join money_unit on account.item_unit = money_unit.unit
    qualify rank() over (
        partition by request_id order by
            not fits, pair.from_currency is not null, not takes_factor, account.year is null,
            account.alternative
    ) = 1
)

select
    -- The larger a part of an account, the higher its id.
    (row_number() over (order by coalesce(account.weight, 1), account.item))::integer as kind_id,
    request_id,
    coalesce(nfc_normalize(account.item), item) as item,
    coalesce(account.location, location, nullif(getvariable('default_location'), '')) as location,
    used_unit as unit,
    -- With a factor, one account_unit of the account is that many item_unit of the item.
    if(takes_factor, account.unit, null) as account_unit,
    if(takes_factor, account.factor, 1) as account_factor,
    if(takes_factor, account.item_unit, used_unit) as item_unit,
    if(takes_factor or account.factor is null, null, account.unit) as priced_unit,
    not is_in_year and account.factor is null as is_other_year,
    coalesce(account.weight, 1) as weight,
    account.producer_share,
    coalesce(account.is_margin, false) as is_margin,
    account.parent
from chosen
