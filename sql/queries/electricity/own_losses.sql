-- One row per location of a mix whose file includes grid losses, with their mean.
with step as (
    select location, period_start, fsum(weight) as weight
    from impact.weighted_generation($mix_id)
    where location in (select location from core.step_loss where dataset_id = $mix_id)
    group by all
)

select location, weighted_avg(coalesce(losses, 0), weight) as losses
from step
left join (from core.step_loss where dataset_id = $mix_id) as loss using (location, period_start)
group by location
