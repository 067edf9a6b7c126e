-- The rows of core.link for a result. An exchange goes to the provider that it names, else to the
-- one maker of its product; of several, to the one in its location, then a market, then the one
-- whose reference product it is. A tie stays unlinked. `linking` is the setting `link`.
create or replace macro impact.link(result, inventory, linking) as table
with output as (
    select output.*, activity_id, coalesce(activity_type in (1, 10), false) as is_market
    from core.output as output
    inner join core.activity as activity
        on activity.dataset_id = inventory and output.activity_key = activity.activity_key
    where output.dataset_id = result
),

displacing as (
    select activity_key, product_id, true as is_displacing
    from output
    where item_key is null and rule = 'substitution'
),

need as materialized (
    select
        exchange.*,
        activity.location,
        if(linking = 'others', exchange.activity_key, null) as barred,
        (supply > 0) != is_avoided as is_given_off
    from impact.product_exchange(inventory) as exchange
    inner join core.activity as activity
        on activity.dataset_id = inventory and exchange.activity_key = activity.activity_key
    left join displacing
        on
            exchange.activity_key = displacing.activity_key
            and exchange.product_id = displacing.product_id
    where not is_function or is_displacing
),

named as (
    select provider_id, product_id, list(item_key order by item_key) as makers
    from (
        select unnest(list_distinct([activity_key, activity_id])) as provider_id, * from output
    )
    where item_key is not null
    group by all
),

-- An activity_id may stand for several activities, between which the same order decides.
-- What is given off goes to a treatment first; what is taken in is never guessed to come from one.
question as (
    select distinct product_id, location, makers, barred, is_given_off
    from need
    left join named using (provider_id, product_id)
    where if(makers is null, linking != 'provider', len(makers) > 1)
),

best as (
    select question.*, item_key
    from question
    inner join output using (product_id)
    where
        item_key is not null
        and coalesce(
            item_key in makers,
            output.activity_key is distinct from barred and (is_given_off or amount >= 0)
        )
    qualify rank() over (
        partition by product_id, question.location, makers, barred, is_given_off
        order by
            amount = 0,
            amount > 0,
            not coalesce(output.location = question.location, false),
            not is_market,
            not is_reference
    ) = 1
),

answer as (
    select product_id, location, makers, barred, is_given_off, list(item_key order by item_key)
        as best
    from best
    group by all
),

linked as (
    select
        need.*,
        coalesce(answer.best, named.makers) as found,
        case
            when found is null then 'unlinked'
            when len(found) > 1 then 'ambiguous'
            when named.makers is null then 'by product'
            else 'by provider'
        end as status,
        if(starts_with(status, 'by'), found[1], null) as provider_key
    from need
    left join named using (provider_id, product_id)
    left join answer
        on
            need.product_id = answer.product_id
            and need.location is not distinct from answer.location
            and named.makers is not distinct from answer.makers
            and need.barred is not distinct from answer.barred
            and need.is_given_off = answer.is_given_off
)

select
    linked.activity_key,
    position,
    status,
    provider_key,
    case
        when provider_key is null then null
        when provider.amount < 0 then supply
        -- The treatment is written as a service, which the waste needs on whichever side it is.
        when is_declared_waste then if(is_avoided, -quantity, quantity)
        else -supply
    end as demand,
    if(status = 'ambiguous', found, null) as candidates
from linked
left join output as provider on linked.provider_key = provider.item_key;
