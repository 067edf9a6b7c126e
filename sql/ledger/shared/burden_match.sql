-- One row per piece of the shared burden, with its key.
select piece.*, key_match.key_id, key_match.reason, key_match.detail
from burden_piece as piece
inner join key_match
    on
        piece.written_item = key_match.written_item
        and piece.location is not distinct from key_match.location
        and piece.unit is not distinct from key_match.unit
        and piece.slot is not distinct from key_match.slot
        and piece.money_day is not distinct from key_match.money_day
where key_match.has_quantity and key_match.time_kind = 'instant'
