-- One row per row of `ledger_key`, with its match.
select key_match.*, transactions, quantity, bulk
from key_match
inner join wanted_key using (key_id)
inner join ledger_key on wanted_key.ledger_key_row = ledger_key.rowid
