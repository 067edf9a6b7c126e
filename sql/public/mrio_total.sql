-- One row per (result, region, part, indicator): consumption-based totals.
create or replace view v1.mrio_total as
with line as (
    select
        * exclude (part),
        unnest(if(part = 'unallocated', [part], [part, 'total'])) as part
    from v1.mrio_account
)

select result, region, part, indicator, fsum(value) as value, indicator_unit, level
from line
group by all;

comment on view v1.mrio_total is
'One row per (result, region, part, indicator): consumption-based totals.';
comment on column v1.mrio_total.result is 'The result of `efdb assess` on an input-output table.';
comment on column v1.mrio_total.region is
'The consuming region; for unallocated, the emitting one.';
comment on column v1.mrio_total.part is
'supply chain, households, their total, or unallocated, which no total includes.';
comment on column v1.mrio_total.indicator is 'The indicator''s label.';
comment on column v1.mrio_total.value is 'The impact in the table''s year.';
comment on column v1.mrio_total.indicator_unit is 'The unit of the value.';
comment on column v1.mrio_total.level is 'As in v1.impact.';
