-- One row per direction of a border of the traced locations, numbered.
select (row_number() over (order by exporter, importer) - 1)::integer as border_key, *
from (select distinct exporter, importer from core.border_flow where dataset_id = $exchanges_id)
where list_has_any($locations::varchar[], [exporter, importer])
