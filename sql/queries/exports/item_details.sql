-- One row per item of a result of which more is known than v1.score has.
select item_id, title, module, price_year, price_basis
from core.item_detail
where dataset_id = $result_id and (module notnull or price_year notnull or price_basis notnull)
