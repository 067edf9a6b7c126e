-- Flow lists and the factors of methods. Any dataset may have flows.

create table core.flowable (
    dataset_id integer not null,
    flowable_key integer not null,
    name varchar not null,
    cas varchar,
    secondary_cas varchar,
    formula varchar,
    synonyms varchar,
    class varchar,
    external_reference varchar,
    unit varchar not null,
    alt_unit varchar,
    alt_factor double
);
comment on table core.flowable is
'One row per distinct description of a substance or resource in a dataset, as written.';
comment on column core.flowable.alt_factor is 'Amount in alt_unit of one unit.';

create table core.context (
    dataset_id integer not null,
    context_key integer not null,
    context varchar not null,
    directionality varchar,
    compartment varchar not null,
    subcompartment varchar
);
comment on table core.context is 'One row per context of a dataset.';

create table core.flow (
    dataset_id integer not null,
    flow_id varchar not null,
    position integer not null,
    flowable_key integer not null,
    context_key integer not null,
    is_preferred boolean,
    extra map(varchar, varchar)
);
comment on table core.flow is 'One row per (dataset_id, flow_id): a flowable in a context.';
comment on column core.flow.position is 'Order in the file. It orders exports and nothing else.';
comment on column core.flow.extra is 'Further columns of the file, by header.';

create table core.indicator (
    dataset_id integer not null,
    indicator varchar not null,
    position integer not null,
    unit varchar,
    level varchar not null default 'midpoint',
    primary key (dataset_id, indicator)
);
comment on table core.indicator is 'One row per indicator of a method or a result.';
comment on column core.indicator.indicator is 'Its label: category|indicator, or one name.';
comment on column core.indicator.level is 'midpoint, or endpoint for factors in damage units.';

create table core.factor (
    dataset_id integer not null,
    flow_id varchar not null,
    indicator varchar not null,
    location varchar,
    value double not null
);
comment on table core.factor is
'One row per (dataset_id, flow_id, indicator, location). Zero is a row; missing is none.';
comment on column core.factor.location is 'Null for the factor that holds everywhere.';
