-- One row per row of `asked` (ask_key, text, location) and row of `offers` (impact.offered_item)
-- that the text names. `directness` is 0 for an id, 1 for the item's own name and 2 for another.
-- A location, given apart or as in `name (location)`, must be the item's, if that has one.
create or replace macro impact.named_item(asked, offers) as table
with reading as (
    select ask_key, identity.fold(text) as label, location from query_table(asked)
    union all
    select ask_key, identity.fold(part.name), part.place
    from (
        select
            ask_key,
            regexp_extract(text, '^(.*\S)\s*[({[]([^(){}]+)[)}\]]$', ['name', 'place']) as part
        from query_table(asked)
    )
    where part.name != ''
),

label as (
    select
        offer_key,
        unnest([0, 0, 0, 2, 1, 2, 2, 2, 2]) as directness,
        unnest([
            lower(nullif(item_id, item)),
            lower(activity_key),
            lower(activity_id),
            lower(product_id),
            identity.fold(item), identity.fold(activity), identity.fold(product),
            identity.fold(title), lower(activity || ' | ' || product)
        ]) as label,
        location
    from query_table(offers)
)

select
    ask_key,
    offer_key,
    min(directness) as directness,
    bool_or(reading.location notnull) as is_placed
from label
inner join reading using (label)
left join identity.place_name as wanted on lower(reading.location) = wanted.name
left join identity.place_name as offered on lower(label.location) = offered.name
where
    directness = 0
    or coalesce(
        coalesce(wanted.code, lower(reading.location))
        = coalesce(offered.code, lower(label.location)),
        true
    )
group by all;
