-- One row per distinct thing that the ledger or the shared burden needs a factor for.
-- A kind is a key without its time.
select
    (row_number() over ())::integer as key_id,
    dense_rank() over (order by written_item, location, unit) as kind_id,
    *,
    getvariable('slot_origin') + slot * getvariable('slot_length') as slot_start
from (
    select written_item, location, unit, has_quantity, time_kind, slot from ledger_key
    union
    select written_item, location, unit, true, 'instant', slot from burden_piece
)
