-- One row per (location, period_start, indicator): the energy of a step of a mix and its burden,
-- with the factors that core.mix_source holds for the result.
create or replace macro impact.mix_step(mix_id, result_id) as table
with step as (
    select
        location,
        period_start,
        period_end,
        indicator,
        fsum(weight * factor) as burden,
        fsum(weight) as energy,
        any_value(source.losses) as losses
    from impact.weighted_generation(mix_id)
    inner join core.mix_source as source using (location, generation_type, origin)
    where source.dataset_id = result_id and factor is not null
    group by all
)

select
    step.* exclude (losses) replace (burden * (1 + coalesce(own.losses, step.losses, 0)) as burden)
from step
left join (select * from core.step_loss where dataset_id = mix_id) as own
    using (location, period_start);
