-- The rows of core.link for a result.
with made as (from core.output where dataset_id = $result_id)

from impact.link('made', $inventory_id, $linking, treatable := $treatable)
