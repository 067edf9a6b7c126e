-- One row per item that no result has, but one nearly has. Only so many are looked up, as a ledger
-- of free text could have millions.
with stranger as (
    select distinct item
    from kind
    where kind_id not in (select kind_id from candidate)
    order by item
    limit 200
),

compared as (
    select
        stranger.item,
        known.item as near_item,
        jaro_winkler_similarity(lower(stranger.item), lower(known.item), 0.85) as similarity
    from stranger
    cross join (select distinct item from series) as known
)

select item, arg_min(near_item, (-similarity, near_item)) as near_item
from compared
where similarity > 0
group by item
