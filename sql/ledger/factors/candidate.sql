-- One row per (kind, series) of the same item. place_rank and multiplier are null where the
-- location or the unit does not fit. A place_rank above 1 is a proxy, and 2.5 a region that
-- has the country.
with offered_name as (
    select distinct
        series_id,
        replace(lower(nfc_normalize(trim(unnest([item, item_id])))), chr(160), ' ') as name
    from series
),

region as (
    select dataset_id, location, list(country) as countries from region_country group by all
),

named as (
    select
        kind.*,
        series.series_id,
        series.result_position,
        series.is_dated,
        series.item as factor_item,
        series.location as factor_location,
        series.unit as factor_unit,
        case kind.item when series.item_id then 0 when series.item then 1 else 2 end as name_rank,
        lower(kind.location) as asked,
        lower(series.location) as offered,
        asked_place.country as asked_country,
        asked_place.parent as asked_parent,
        -- A table's region NA may well be no Namibia.
        if(region.location is null, offered_place.country, null) as offered_country,
        coalesce(asked_place.country, asked_place.parent) in region.countries as is_member
    from kind
    inner join offered_name on replace(lower(kind.item), chr(160), ' ') = offered_name.name
    inner join series on offered_name.series_id = series.series_id
    left join place as asked_place on kind.location = asked_place.location
    left join place as offered_place on series.location = offered_place.location
    left join region on series.dataset_id = region.dataset_id and series.location = region.location
    where not kind.is_other_year
),

sole_place as (
    select kind_id, result_position
    from named
    where asked is null
    group by all
    having count(distinct offered) = 1
)

select
    named.kind_id,
    series_id,
    named.result_position,
    is_dated,
    factor_item,
    factor_location,
    factor_unit,
    name_rank,
    case
        when asked is not distinct from offered then 0
        when asked_country = offered_country then 1
        when asked_parent = offered_country then 2
        when is_member then 2.5
        when asked is not null and offered = 'row' then 3
        when offered = 'glo' then 4
        when offered is null then 5
        when sole_place.kind_id is not null then 6
    end as place_rank,
    coalesce(to_account.from_currency, to_factor.from_currency) as from_currency,
    coalesce(to_account.to_currency, to_factor.to_currency) as to_currency,
    case when to_account.from_currency is null or to_factor.from_currency is null then
        if(account_unit is null, 1, to_account.ratio) * account_factor * to_factor.ratio
    end as multiplier
from named
left join sole_place using (kind_id, result_position)
left join unit_pair as to_account
    on named.unit = to_account.from_unit and named.account_unit = to_account.to_unit
left join unit_pair as to_factor
    on named.item_unit = to_factor.from_unit and named.factor_unit = to_factor.to_unit
