-- One row per item of a result that has most words of a text, the likeliest first, and whether it
-- has them all.
with offer as materialized (
    select row_number() over () as name_key, *, concat_ws(' ', item, title, location) as name
    from impact.offered_item([$result_id])
    where is_listed
)

select item_id, item, location, unit, title, found = 1
from offer
inner join impact.word_score('offer', $text) using (name_key)
where found >= 0.5
order by found desc, score desc, item, location
limit 5
