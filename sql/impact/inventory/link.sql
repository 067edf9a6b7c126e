-- The rows of core.link for `outputs`, which are rows of core.output. An exchange goes to the
-- provider that it names, else to the one maker of its product; of several, to the first in the
-- order of `ranked`. A tie stays unlinked.
-- `linking` and `treatable` are the settings `link` and `treatable`.
create or replace macro impact.link(outputs, inventory, linking, treatable := 'waste') as table
with exchange as materialized (select * from impact.product_exchange(inventory)),

put_out as (
    select distinct activity_key, product_id from exchange where is_reference and not is_input
),

output as (
    select
        output.*,
        activity_id,
        coalesce(activity_type in (1, 10), false) as is_market,
        coalesce(extra['type'] = 'stored result', false) as is_stored_result,
        share = 0 and exchange_rule is null and not is_reference as is_burden_free,
        output.product_id is null or put_out.product_id is not null as is_put_out
    from query_table(outputs) as output
    inner join core.activity as activity
        on activity.dataset_id = inventory and output.activity_key = activity.activity_key
    left join put_out
        on output.activity_key = put_out.activity_key and output.product_id = put_out.product_id
),

need as materialized (
    select
        exchange.*,
        activity.location,
        if(linking = 'others', exchange.activity_key, null) as barred,
        is_declared_waste and not is_input as is_waste_output,
        is_waste_output or (supply > 0) != is_avoided as is_given_off,
        linking != 'provider' and (linking != 'unnamed' or provider_id is null) as may_guess
    from exchange
    inner join core.activity as activity
        on activity.dataset_id = inventory and exchange.activity_key = activity.activity_key
    left join output as own
        on exchange.activity_key = own.activity_key and exchange.product_id = own.product_id
    where
        not (is_function or (is_treatable and treatable = 'product'))
        or (own.item_key is null and own.rule = 'substitution')
),

product as (
    select product_id, (lower(name), unit) as label from core.product where dataset_id = inventory
),

-- Whoever is named supplies the product, or else its namesake in the same unit under another id.
-- An activity without a product supplies runs of itself.
offered as (
    select asked.provider_id, asked.product_id, item_key
    from (select distinct provider_id, product_id from need) as asked
    inner join (
        select unnest(list_distinct([activity_key, activity_id])) as provider_id, * from output
    ) as maker on asked.provider_id = maker.provider_id
    inner join product as wanted on asked.product_id = wanted.product_id
    left join product as made on maker.product_id = made.product_id
    where item_key is not null and coalesce(made.label = wanted.label, true)
    qualify rank() over (
        partition by asked.provider_id, asked.product_id
        order by maker.product_id is distinct from asked.product_id
    ) = 1
),

named as (
    select provider_id, product_id, list(item_key order by item_key) as makers
    from offered
    group by all
),

-- An activity_id may stand for several activities, between which the same order decides.
-- What is given off goes to a treatment first; what is taken in comes from one only where that is
-- written as a negative output, for in that convention a positive input is a negative waste.
question as (
    select distinct product_id, location, makers, barred, is_given_off, is_waste_output
    from need
    left join named using (provider_id, product_id)
    where if(makers is null, may_guess, len(makers) > 1)
),

ranked as (
    select
        question.*,
        item_key,
        rank() over (
            same_question order by amount = 0, (amount > 0) = is_given_off, is_stored_result
        ) = 1 as is_candidate,
        rank() over (
            same_question order by
                amount = 0,
                (amount > 0) = is_given_off,
                is_stored_result,
                is_burden_free,
                not coalesce(output.location = question.location, false),
                not is_market,
                not is_reference
        ) = 1 as is_best
    from question
    inner join output using (product_id)
    where
        item_key is not null
        and coalesce(
            item_key in makers,
            output.activity_key is distinct from barred
            and (is_given_off or amount >= 0 or is_put_out)
            and (not is_waste_output or is_reference or amount < 0)
        )
    window same_question as (
        partition by product_id, question.location, makers, barred, is_given_off, is_waste_output
    )
),

answer as (
    select
        product_id,
        location,
        makers,
        barred,
        is_given_off,
        is_waste_output,
        list(item_key order by item_key) filter (where is_best) as best,
        list(item_key order by item_key) filter (where is_candidate) as candidates
    from ranked
    group by all
),

linked as (
    select
        need.*,
        answer.candidates,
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
            and need.is_waste_output = answer.is_waste_output
            and (need.may_guess or named.makers is not null)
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
        when is_declared_waste and provider.is_put_out then if(is_avoided, -quantity, quantity)
        else -supply
    end as demand,
    case when status = 'ambiguous' then found when len(candidates) > 1 then candidates end
        as candidates
from linked
left join output as provider on linked.provider_key = provider.item_key;
