-- One row per name, in lower case, that a dated factor has.
select distinct lower(trim(unnest([item, item_id]))) as name from series where is_dated
