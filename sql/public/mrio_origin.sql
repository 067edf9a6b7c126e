-- One row per (result, region, product, indicator, origin_region, origin_country).
create or replace view v1.mrio_origin as
with per_country as (
    select
        origin.*,
        member.country,
        origin.amount * member.share * if(origin.term is null, 1, factor.value) as value
    from core.mrio_origin as origin
    inner join core.mrio_country as member
        on origin.dataset_id = member.dataset_id and origin.origin_region = member.region
    left join core.mrio_factor as factor
        on
            origin.dataset_id = factor.dataset_id and origin.term = factor.term
            and origin.origin_region = factor.region
            and (factor.country is null or member.country = factor.country)
)

select
    dataset.name as result,
    per_country.region,
    per_country.product,
    indicator.indicator,
    per_country.origin_region,
    per_country.country as origin_country,
    fsum(per_country.value) as value,
    indicator.unit as indicator_unit,
    indicator.level
from core.dataset as dataset
inner join core.indicator as indicator using (dataset_id)
inner join impact.mrio_sum as parts using (dataset_id, indicator)
inner join per_country
    on dataset.dataset_id = per_country.dataset_id and parts.part = per_country.indicator
where dataset.is_current
group by all;

comment on view v1.mrio_origin is
'One row per (result, region, product, indicator, origin_region, origin_country).';
comment on column v1.mrio_origin.result is 'A result of `efdb assess` with the setting breakdown.';
comment on column v1.mrio_origin.region is 'The location of the item in v1.impact.';
comment on column v1.mrio_origin.product is 'The item.';
comment on column v1.mrio_origin.indicator is 'The indicator''s label.';
comment on column v1.mrio_origin.origin_region is 'The table''s region in which the driver occurs.';
comment on column v1.mrio_origin.origin_country is
'The country within it; null for a region without known countries.';
comment on column v1.mrio_origin.value is 'That country''s part of the item''s value in v1.impact.';
comment on column v1.mrio_origin.indicator_unit is 'The unit of the value.';
comment on column v1.mrio_origin.level is 'As in v1.impact.';
