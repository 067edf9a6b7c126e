-- One row per (result, location, generation_type, origin, indicator) of a mix.
create or replace view v1.mix_source as
select
    dataset.name as result,
    source.* exclude (dataset_id, losses),
    share * factor * (1 + coalesce(losses, 0)) / sum(share) filter (where factor is not null) over (
        partition by dataset_id, location, indicator
    ) as contribution,
    coalesce(losses, 0) as losses
from core.dataset as dataset
inner join core.mix_source as source using (dataset_id)
where dataset.is_current;

comment on view v1.mix_source is
'One row per (result, location, generation_type, origin, indicator) of a mix.';
comment on column v1.mix_source.result is 'The assessed mix.';
comment on column v1.mix_source.location is 'The country whose electricity this is.';
comment on column v1.mix_source.generation_type is 'A type of generation that produces in the mix.';
comment on column v1.mix_source.origin is 'The country that generates it.';
comment on column v1.mix_source.indicator is 'The indicator''s label.';
comment on column v1.mix_source.share is
'Its share of the country''s electricity over the whole mix, 0 to 1.';
comment on column v1.mix_source.basis is
'How it got its factor: own, stand-in, fallback or omitted.';
comment on column v1.mix_source.taken_from is 'The rows of the vector that gave the factor.';
comment on column v1.mix_source.factor is 'The impact of one kWh of this type.';
comment on column v1.mix_source.contribution is
'Its part of the impact of one kWh of the country''s mix.';
comment on column v1.mix_source.losses is
'The kWh that the grid loses for each one delivered, which the contribution includes.';
