-- The rows of core.item_detail for a result on a table whose money is known.
select distinct
    coalesce(code, name) as item_id,
    if(code is null, null, min(name) over (partition by code)) as title,
    $year::integer as price_year,
    $basis::varchar as price_basis
from core.mrio_label
where dataset_id = $table_id and axis = 'sector'
