-- One row per row of `ledger_part`, whose times are in nanoseconds, which `epoch_us` may refuse.
select *, epoch(time) as clock from ledger_part
