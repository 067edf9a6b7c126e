-- One row per choice that gives a factor, with the steps from the row's money to the factor's: to
-- its price year, by the result's own prices as far as they reach and then by the index, and from
-- the purchaser's price to the producer's.
with own_years as (
    select dataset_id, min(year) as first_year, max(year) as last_year
    from core.item_price
    group by dataset_id
),

chosen as (
    select
        choice.part_id,
        choice.key_id,
        choice.kind_id,
        choice.result_position,
        choice.starts_at,
        choice.year,
        choice.place_rank,
        choice.multiplier,
        choice.exchange_rate,
        series.* exclude (series_id, result_position, is_dated, title),
        kind.weight,
        kind.is_margin,
        kind.producer_share as stated_share,
        money.currency,
        least(greatest(coalesce(year, price_year), first_year), last_year) as own_year
    from choice
    inner join series using (series_id)
    inner join kind using (kind_id)
    left join money_unit as money on series.unit = money.unit
    left join own_years using (dataset_id)
    where rivals = 1 and not is_too_fine
)

select
    (row_number() over ())::integer as priced_id,
    chosen.*,
    coalesce(own.year, price_year) as reached_year,
    reached.level / booked.level as index_ratio,
    coalesce(own.price_ratio, 1) * coalesce(index_ratio, 1) as whole_ratio,
    if(
        chosen.currency is null or chosen.year - price_year is null, null, whole_ratio
    ) as price_ratio,
    chosen.currency is not null
    and (price_basis in ('basic', 'producer') or stated_share is not null)
    and getvariable('is_paid_by_purchaser') and not is_margin as has_margin,
    if(has_margin, coalesce(stated_share, own.producer_share), null) as producer_share,
    multiplier * coalesce(exchange_rate, 1) * whole_ratio * weight
    * if(has_margin, coalesce(stated_share, own.producer_share, 1), 1) as whole_multiplier
from chosen
left join core.item_price as own
    on
        chosen.dataset_id = own.dataset_id
        and chosen.item_id = own.item_id
        and chosen.location is not distinct from own.location
        and chosen.own_year = own.year
left join price_level as booked on chosen.currency = booked.currency and chosen.year = booked.year
left join price_level as reached
    on
        chosen.currency = reached.currency
        and coalesce(own.year, price_year) = reached.year
        and booked.stretch = reached.stretch
