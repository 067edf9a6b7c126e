-- One row per (row of the shared burden, slot). An item with dated factors is spread evenly over
-- its period, so a day's electricity meets each hour's factor.
with slotted as (
    select
        *,
        unnest(case
            when
                getvariable('dates_all')
                or list_contains(getvariable('dated'), lower(trim(written_item)))
                then generate_series(
                    floor((starts_at - origin) / length)::bigint,
                    floor((ends_at - 1 - origin) / length)::bigint
                )
            else [null]
        end) as slot
    from burden
    cross join (select getvariable('slot_origin') as origin, getvariable('slot_length') as length)
)

select
    * exclude (quantity, origin, length),
    if(getvariable('has_money_day'), (wall_start // 86400)::integer, null) as money_day,
    quantity * if(
        slot is null,
        1,
        (least(ends_at, origin + (slot + 1) * length) - greatest(starts_at, origin + slot * length))
        / (ends_at - starts_at)
    ) as quantity
from slotted
