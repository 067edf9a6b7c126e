-- One row per exchange of a result that its own inventory does not supply as asked, and that names
-- some item of the `backgrounds`: the best of them, or in `rivals` those that tie with it. What is
-- named is the provider if there is one, and else the product.
create or replace macro impact.background_link(result, inventory, backgrounds) as table
with need as materialized (
    select
        row_number() over (order by link.activity_key, link.position) as ask_key,
        measured.*,
        coalesce(exchange.extra['provider name'], exchange.provider_id) as provider,
        coalesce(exchange.location, exchange.extra['provider location']) as location,
        exchange.extra['background'] as background,
        activity.location as own_location,
        product.name as product,
        product.unit
    from (select * from core.link where dataset_id = result and status != 'by provider') as link
    inner join impact.product_exchange(inventory) as measured using (activity_key, position)
    inner join (select * from core.exchange where dataset_id = inventory) as exchange
        using (activity_key, position)
    inner join (select * from core.activity where dataset_id = inventory) as activity
        using (activity_key)
    inner join (select * from core.product where dataset_id = inventory) as product
        on exchange.product_id = product.product_id
    where status = 'unlinked' or exchange.provider_id is not null or background is not null
),

asked as (
    select ask_key, location, unnest(if(
        provider is null, [product_id, product], [provider_id, provider]
    )) as text
    from need
),

-- A background goes by its own name, and by that of its inventory.
source as (
    select dataset_id, [made.name] || list(subject.name) as names
    from core.dataset as made
    left join (select * from core.dataset_input where role = 'subject') using (dataset_id)
    left join (select dataset_id as input_id, name from core.dataset) as subject using (input_id)
    where list_contains(backgrounds, dataset_id)
    group by dataset_id, made.name
),

offer as materialized (
    select row_number() over () as offer_key, * from impact.offered_item(backgrounds)
),

named as (
    select need.* exclude (unit), need.unit as own_unit, offer, directness, is_placed
    from impact.named_item('asked', 'offer')
    inner join need using (ask_key)
    inner join offer using (offer_key)
    inner join source on offer.dataset_id = source.dataset_id
    where coalesce(need.background in names, true)
),

ratio as (
    select own_unit, unit, identity.unit_ratio(own_unit, unit) as ratio
    from (select distinct own_unit, offer.unit from named)
),

best as (
    select named.*, ratio, count(*) over (partition by ask_key) as considered
    from named
    inner join ratio on named.own_unit = ratio.own_unit and offer.unit = ratio.unit
    qualify rank() over (
        partition by ask_key order by
            directness > 0,
            provider notnull and not coalesce(
                offer.product_id = product_id or lower(offer.product) = lower(product), false
            ),
            ratio is null,
            offer.is_treatment != (is_declared_waste or (supply > 0) != is_avoided),
            is_placed and offer.location is null,
            not coalesce(lower(offer.location) = lower(own_location), false),
            directness,
            not coalesce(offer.location in ('GLO', 'RoW'), false),
            offer.location is not distinct from 'RoW',
            not offer.is_market,
            not offer.is_reference
    ) = 1
)

select
    activity_key,
    position,
    provider,
    product,
    own_unit,
    offer.dataset_id as result_id,
    offer.item_id,
    offer.item,
    offer.location,
    offer.unit,
    considered,
    ratio * case
        when offer.is_treatment then supply
        -- The treatment is written as a service, which the waste needs on whichever side it is.
        when is_declared_waste then if(is_avoided, -quantity, quantity)
        else -supply
    end as demand,
    offer.is_treatment and demand < 0 and not is_avoided as is_credit,
    list({ 'result_id': offer.dataset_id, 'item': offer.item, 'location': offer.location }) over (
        same rows between 1 following and unbounded following
    ) as rivals
from best
window same as (
    partition by ask_key order by offer.item, offer.location, offer.dataset_id, offer.item_id
)
qualify row_number() over same = 1;
