-- One row per (location, period_start, generation_type, origin) that produces in a step without
-- gaps. Its weight is its energy, or for a mix of shares its share times the hours of the step.
create or replace macro impact.weighted_generation(mix_id) as table
select
    location,
    period_start,
    period_end,
    generation_type,
    origin,
    coalesce(mwh, share * epoch(period_end - period_start) / 3600) as weight
from core.generation
where dataset_id = mix_id and share > 0;
