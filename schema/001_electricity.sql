-- Electricity: impact vectors, generation mixes, and what a result made of the two.

create table knowledge.generation_type (
    name varchar not null,
    label varchar,
    stand_in varchar,
    is_builtin boolean not null default false
);
comment on table knowledge.generation_type is 'One row per well-known type of generation.';

create table core.vector (
    dataset_id integer not null,
    result varchar
);
comment on table core.vector is 'One row per impact vector.';
comment on column core.vector.result is
'The result in which its activities are looked up; null for any assessed inventory.';

create table core.vector_row (
    dataset_id integer not null,
    position integer not null,
    generation_type varchar not null,
    suffix varchar not null,
    country varchar not null,
    place varchar not null
);
comment on table core.vector_row is
'One row per (dataset_id, position): a type of generation in a country, filled in or not.';
comment on column core.vector_row.suffix is 'The country as the file writes it, such as UK.';
comment on column core.vector_row.country is 'ISO 3166-1 alpha-2 where it is a country.';
comment on column core.vector_row.place is 'Its sheet and row.';

create table core.stored_factor (
    dataset_id integer not null,
    position integer not null,
    indicator varchar not null,
    value double,
    error varchar
);
comment on table core.stored_factor is
'One row per (dataset_id, position, indicator) for which the file itself holds a factor.';
comment on column core.stored_factor.error is 'What the cell shows instead of a number.';

create table core.technology (
    dataset_id integer not null,
    position integer not null,
    sheet_row integer not null,
    name varchar,
    share double,
    stored_share double,
    indicator varchar not null,
    value double
);
comment on table core.technology is
'One row per (dataset_id, position, sheet_row, indicator): a technology row of a workbook.';
comment on column core.technology.share is 'As typed, on any scale.';
comment on column core.technology.stored_share is 'The balanced share that the workbook holds.';
comment on column core.technology.value is 'The impact per kWh as typed.';

create table core.generation_reading (
    dataset_id integer not null,
    location varchar not null,
    area varchar not null default '',
    area_type varchar not null default 'CTY',
    generation_type varchar not null,
    origin varchar not null,
    period_start timestamp not null,
    period_end timestamp not null,
    power double,
    updated timestamp,
    file varchar not null,
    file_row integer not null
);
comment on table core.generation_reading is
'One row per value of a mix file. Ingest settles them into core.generation and empties this.';
comment on column core.generation_reading.power is 'The mean over the period in MW, or a share.';

create table core.generation (
    dataset_id integer not null,
    location varchar not null,
    period_start timestamp not null,
    period_end timestamp not null,
    generation_type varchar not null,
    origin varchar not null,
    share double,
    mwh double,
    status varchar not null
);
comment on table core.generation is
'One row per (dataset_id, location, period_start, generation_type, origin).';
comment on column core.generation.origin is 'The country that generates; Other for the rest.';
comment on column core.generation.share is 'Null throughout a step that has a gap or no output.';
comment on column core.generation.status is 'reported, missing, interpolated or assumed zero.';

create table core.mix_source (
    dataset_id integer not null,
    location varchar not null,
    generation_type varchar not null,
    origin varchar not null,
    indicator varchar not null,
    share double not null,
    basis varchar,
    taken_from varchar,
    factor double
);
comment on table core.mix_source is
'One row per (dataset_id, location, generation_type, origin, indicator) of an assessed mix.';
comment on column core.mix_source.basis is 'own, stand-in, fallback or omitted.';
