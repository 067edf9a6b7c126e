-- One row per (exchanges, exporter, importer, period_start).
create or replace view v1.border_flow as
select
    dataset.name as exchanges,
    exporter,
    importer,
    period_start,
    period_end,
    power * epoch(period_end - period_start) / 3600 as mwh
from core.dataset as dataset
inner join core.border_flow using (dataset_id)
where dataset.is_current;

comment on view v1.border_flow is 'One row per (exchanges, exporter, importer, period_start).';
comment on column v1.border_flow.exchanges is 'The dataset of physical flows.';
comment on column v1.border_flow.exporter is 'The country or bidding zone that it leaves.';
comment on column v1.border_flow.importer is 'The one that it enters.';
comment on column v1.border_flow.period_start is 'The start of the step, in UTC.';
comment on column v1.border_flow.period_end is 'Its end, in UTC, exclusive.';
comment on column v1.border_flow.mwh is 'The energy.';
