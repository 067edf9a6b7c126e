-- One row per (row of the shared burden, reason), with the quantity that has no factor.
select file, file_row, written_item, location, unit, reason, detail, sum(quantity) as quantity
from burden_match
where reason is not null
group by all
