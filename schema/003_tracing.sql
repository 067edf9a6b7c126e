-- Electricity that crosses borders, and what the grid loses.

create table core.border_reading (
    dataset_id integer not null,
    exporter varchar not null,
    importer varchar not null,
    area_type varchar not null,
    exporting_area varchar not null,
    importing_area varchar not null,
    period_start timestamp not null,
    period_end timestamp not null,
    power double,
    updated timestamp,
    file varchar not null,
    file_row integer not null
);
comment on table core.border_reading is
'One row per value of a file of flows. Ingest settles them into core.border_flow and empties this.';

create table core.border_flow (
    dataset_id integer not null,
    exporter varchar not null,
    importer varchar not null,
    period_start timestamp not null,
    period_end timestamp not null,
    power double not null
);
comment on table core.border_flow is 'One row per (dataset_id, exporter, importer, period_start).';
comment on column core.border_flow.power is 'The mean over the period in MW; never negative.';

create table core.step_loss (
    dataset_id integer not null,
    location varchar not null,
    period_start timestamp not null,
    losses double not null
);
comment on table core.step_loss is
'One row per (dataset_id, location, period_start) of a mix whose file includes grid losses.';
comment on column core.step_loss.losses is 'The kWh that are lost for each one delivered.';

alter table core.mix_source add column losses double;
comment on column core.mix_source.losses is 'The kWh that are lost for each one delivered.';
