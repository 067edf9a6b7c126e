-- Gives a result's links the providers in `background_choice`. A tie counts as nothing, and so
-- does a provider to whose unit the amount does not convert.
insert into core.background_item
select
    $result_id,
    row_number() over (order by result_id, item_id, location) - 1,
    *
from (
    select distinct result_id, item_id, item, location, unit
    from background_choice
    where rivals is null and demand is not null
);

update core.link
set
    status = case
        when rivals is not null then 'ambiguous'
        when choice.demand is null then 'unlinked'
        else 'by background'
    end,
    provider_key = null,
    candidates = null,
    background_key = if(rivals is null and choice.demand is not null, item.background_key, null),
    demand = if(rivals is null, choice.demand, null)
from background_choice as choice
left join (from core.background_item where dataset_id = $result_id) as item
    on
        choice.result_id = item.result_id
        and choice.item_id = item.item_id
        and choice.location is not distinct from item.location
where
    link.dataset_id = $result_id
    and link.activity_key = choice.activity_key
    and link.position = choice.position
