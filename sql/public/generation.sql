-- One row per (mix, location, period_start, generation_type, origin).
create or replace view v1.generation as
select dataset.name as mix, generation.* exclude (dataset_id), loss.losses
from core.dataset as dataset
inner join core.generation as generation using (dataset_id)
left join core.step_loss as loss using (dataset_id, location, period_start)
where dataset.is_current;

comment on view v1.generation is
'One row per (mix, location, period_start, generation_type, origin).';
comment on column v1.generation.mix is 'The generation mix.';
comment on column v1.generation.location is 'The country whose electricity this is.';
comment on column v1.generation.period_start is 'The start of the step, in UTC.';
comment on column v1.generation.period_end is 'Its end, in UTC, exclusive.';
comment on column v1.generation.generation_type is 'The type of generation.';
comment on column v1.generation.origin is
'The country that generates it; Other for imports from the rest.';
comment on column v1.generation.share is
'Its share of the step, 0 to 1; null throughout a step with a gap or no output.';
comment on column v1.generation.mwh is 'The energy; null in a gap, and for a mix of shares.';
comment on column v1.generation.status is 'reported, missing, interpolated or assumed zero.';
comment on column v1.generation.losses is
'The kWh lost for each one delivered in the step, where the mix includes grid losses.';
