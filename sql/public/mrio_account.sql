-- One row per (result, region, part, product, indicator): the impact of final demand.
create or replace view v1.mrio_account as
select
    dataset.name as result,
    account.region,
    account.part,
    account.product,
    indicator.indicator,
    sum(account.value order by account.indicator) as value,
    indicator.unit as indicator_unit,
    indicator.level
from core.dataset as dataset
inner join core.indicator as indicator using (dataset_id)
inner join impact.mrio_sum as parts using (dataset_id, indicator)
inner join core.mrio_account as account
    on dataset.dataset_id = account.dataset_id and parts.part = account.indicator
where dataset.is_current
group by all;

comment on view v1.mrio_account is
'One row per (result, region, part, product, indicator): the impact of final demand.';
comment on column v1.mrio_account.result is 'The result of `efdb assess` on an input-output table.';
comment on column v1.mrio_account.region is
'The consuming region; for unallocated, the emitting one.';
comment on column v1.mrio_account.part is
'supply chain, households (all direct stressors of final demand), or unallocated.';
comment on column v1.mrio_account.product is
'The product bought, or the sector without output; null for households.';
comment on column v1.mrio_account.indicator is 'The indicator''s label.';
comment on column v1.mrio_account.value is 'The impact in the table''s year.';
comment on column v1.mrio_account.indicator_unit is 'The unit of the value.';
comment on column v1.mrio_account.level is 'As in v1.impact.';
