-- One row per key, with its items, the share of it that has a factor and, if that is not all, why
-- its largest part without one has none.
with whole as (
    select
        key_id,
        string_agg(item, ' + ' order by is_margin, weight desc, item) as item,
        min(asked_unit) as asked_unit,
        bool_or(needs_factor) as needs_factor,
        arg_max(reason, (weight, item)) as reason,
        arg_max_null(detail, (reason is not null, weight, item)) as detail,
        coalesce(sum(weight) filter (reason is null and not is_margin), 0) as scored_share
    from part_match
    group by key_id
)

select
    key_id,
    written_item,
    location,
    unit,
    has_quantity,
    time_kind,
    slot,
    money_day,
    coalesce(location, nullif(getvariable('default_location'), '')) as used_location,
    coalesce(unit, asked_unit) as used_unit,
    whole.* exclude (key_id, asked_unit)
from wanted_key
inner join whole using (key_id)
