-- One row per text and item of some results that it may have meant, the likeliest three first.
with offer as materialized (
    select
        row_number() over () as name_key,
        *,
        concat_ws(' ', item, title, product, location) as name
    from impact.offered_item($result_ids)
    where is_listed
)

select concat(item, ' (' || location || ')'), title, unit
from offer
inner join impact.word_score('offer', $text) using (name_key)
where found >= 0.5
order by score desc, item, location
limit 3
