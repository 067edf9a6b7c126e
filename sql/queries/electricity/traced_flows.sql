-- One row per step and row of `traced_border`, with times in seconds and power in MW.
select
    border_key as series,
    epoch_ms(period_start) // 1000 as starts,
    epoch_ms(period_end) // 1000 as ends,
    power
from core.border_flow
inner join traced_border using (exporter, importer)
where dataset_id = $exchanges_id
