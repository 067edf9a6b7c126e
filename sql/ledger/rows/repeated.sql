-- One row per transaction that the ledger has more than once, as when two exports overlap.
select cast(id as varchar) as id, count(*) - 1 as repeats
from entry
where id is not null
group by id, time, written_item, location, quantity, unit, weight
having count(*) > 1
