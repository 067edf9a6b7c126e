-- One row per step and source that produces in it, with times in seconds and power in MW.
select
    source_key as series,
    epoch_ms(period_start) // 1000 as starts,
    epoch_ms(period_end) // 1000 as ends,
    mwh * 3600 / (ends - starts) as power
from core.generation
inner join traced_source using (location, generation_type, origin)
where dataset_id = $mix_id and share > 0
