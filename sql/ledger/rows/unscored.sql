-- One row per transaction, and per row of the shared burden, that lacks a score or a part of one.
select
    file,
    file_row,
    id,
    time,
    written_item as item,
    location,
    quantity,
    unit,
    reason,
    detail
from matched
where reason is not null
union all
select file, file_row, null, null, written_item, location, quantity, unit, reason, detail
from burden_gap
