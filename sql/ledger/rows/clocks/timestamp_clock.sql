-- One row per row of `ledger_part`, whose times are timestamps.
select *, epoch_us(time) / 1e6 as clock from ledger_part
