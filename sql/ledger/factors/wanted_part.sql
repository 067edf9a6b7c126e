-- One row per key and item that it stands for.
select (row_number() over ())::integer as part_id, wanted_key.*, kind.kind_id
from wanted_key
inner join kind using (request_id)
