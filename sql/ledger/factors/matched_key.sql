-- One row per row of `ledger_key`, with its match.
select key_match.*, transactions, quantity, bulk
from ledger_key
inner join key_match
    on
        ledger_key.written_item is not distinct from key_match.written_item
        and ledger_key.location is not distinct from key_match.location
        and ledger_key.unit is not distinct from key_match.unit
        and ledger_key.has_quantity = key_match.has_quantity
        and ledger_key.time_kind = key_match.time_kind
        and ledger_key.slot is not distinct from key_match.slot
        and ledger_key.money_day is not distinct from key_match.money_day
