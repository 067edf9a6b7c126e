-- One row per item of a result that a text names most directly.
with asked as (select 1 as ask_key, $text::varchar as text, $location::varchar as location),

offer as materialized (
    select row_number() over () as offer_key, * from impact.offered_item([$result_id])
)

select item_id, item, location, unit, title
from impact.named_item('asked', 'offer')
inner join offer using (offer_key)
qualify directness = min(directness) over ()
order by item, location, item_id
