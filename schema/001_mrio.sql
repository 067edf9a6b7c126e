-- Input-output tables, and the working of their results. A table's stressors are its flows.

create table core.mrio_label (
    dataset_id integer not null,
    axis varchar not null check (axis in ('sector', 'demand', 'stressor')),
    position integer not null,
    region varchar,
    name varchar not null,
    unit varchar,
    output double,
    is_isolated boolean
);
comment on table core.mrio_label is
'One row per (dataset_id, axis, position): the label of a row or column of the matrices.';
comment on column core.mrio_label.position is 'Counted from 0.';
comment on column core.mrio_label.name is 'A product, a category of final demand, or a flow_id.';
comment on column core.mrio_label.output is 'A sector''s x; null where it follows from A and Y.';
comment on column core.mrio_label.is_isolated is 'The sector neither buys from nor sells to any.';

-- A row for each cell would make ingest and assess several times slower, and so would compression.
-- Short lists let DuckDB write and read a table piece by piece.
create table core.mrio_cells (
    dataset_id integer not null,
    matrix varchar not null,
    row_position integer not null,
    column_positions usmallint[] not null using compression uncompressed,
    cells double[] not null using compression uncompressed
);
comment on table core.mrio_cells is
'One row per run of up to 256 non-zero cells of a matrix row. A cell that is absent is zero.';
comment on column core.mrio_cells.matrix is
'Z or A (sector by sector), Y (sector by demand), F or S (stressor by sector), or F_Y.';

-- Tables that data/impact/mrio/ fills; those files explain the columns.

create table knowledge.component (
    indicator varchar not null,
    driver varchar not null,
    method_indicator varchar not null,
    method_flows varchar not null,
    method_context varchar,
    times varchar,
    only_if varchar,
    is_builtin boolean not null default false
);
comment on table knowledge.component is
'One row per LC-IMPACT factor that a component of the biodiversity footprint applies to a driver.';

create table knowledge.stressor_link (
    driver varchar not null,
    pattern varchar not null,
    only_if varchar,
    is_builtin boolean not null default false
);
comment on table knowledge.stressor_link is
'One row per pattern of stressor names that count towards a driver.';

create table knowledge.driver_alias (
    alias varchar not null,
    driver varchar not null,
    is_builtin boolean not null default false
);
comment on table knowledge.driver_alias is 'One row per other name of a driver.';

create table knowledge.region_member (
    region varchar not null,
    country varchar not null,
    is_builtin boolean not null default false
);
comment on table knowledge.region_member is 'One row per country of a rest-of-world region.';

create table knowledge.continent (
    locations varchar not null,
    countries varchar not null,
    is_builtin boolean not null default false
);
comment on table knowledge.continent is
'One row per set of countries that fall back on the same locations of a method.';

-- The same as ingested rules, for one result.

create table core.stressor_link (
    dataset_id integer not null,
    driver varchar not null,
    pattern varchar not null,
    only_if varchar
);
comment on table core.stressor_link is 'As knowledge.stressor_link, in a set of rules.';

create table core.region_member (
    dataset_id integer not null,
    region varchar not null,
    country varchar not null
);
comment on table core.region_member is 'As knowledge.region_member, in a set of rules.';

-- Results. A term is one driver under one factor; an indicator is the sum of its terms.

create table core.mrio_pattern (
    dataset_id integer not null,
    table_id integer not null,
    driver varchar not null,
    pattern varchar not null,
    flow_id varchar
);
comment on table core.mrio_pattern is
'One row per stressor of a table that a pattern matches; flow_id is null if it matches none.';

create table core.mrio_link (
    dataset_id integer not null,
    table_id integer not null,
    term integer not null,
    flow_id varchar not null,
    indicator varchar not null,
    driver varchar not null,
    method_indicator varchar not null,
    method_flow_ids varchar[] not null,
    method_unit varchar,
    conversion_factor double
);
comment on table core.mrio_link is
'One row per (dataset_id, table_id, term, flow_id): a stressor that counts towards a term.';
comment on column core.mrio_link.method_flow_ids is 'The flows whose mean factor the term takes.';
comment on column core.mrio_link.conversion_factor is 'Method units in one unit of the stressor.';

create table core.mrio_country (
    dataset_id integer not null,
    region varchar not null,
    country varchar,
    share double not null
);
comment on table core.mrio_country is
'One row per country of a region of the table; country is null for a region that has none.';

create table core.mrio_factor (
    dataset_id integer not null,
    term integer not null,
    region varchar,
    country varchar,
    share double not null,
    basis varchar not null,
    method_location varchar,
    value double
);
comment on table core.mrio_factor is
'One row per (dataset_id, term, region, country); one without a region for a global factor.';

create table core.mrio_account (
    dataset_id integer not null,
    region varchar not null,
    part varchar not null,
    product varchar,
    indicator varchar not null,
    value double not null
);
comment on table core.mrio_account is
'One row per (dataset_id, region, part, product, indicator): the impact of a year''s final demand.';

create table core.mrio_origin (
    dataset_id integer not null,
    region varchar not null,
    product varchar not null,
    indicator varchar not null,
    term integer,
    origin_region varchar not null,
    amount double not null
);
comment on table core.mrio_origin is
'One row per (dataset_id, region, product, indicator, term, origin_region) of a breakdown.';
comment on column core.mrio_origin.term is 'Null for all the terms with a global factor together.';
comment on column core.mrio_origin.amount is 'The driver per unit; without a term, the impact.';

create table core.mrio_caveat (
    dataset_id integer not null,
    region varchar not null,
    product varchar not null,
    indicator varchar,
    caveat varchar not null
);
comment on table core.mrio_caveat is
'One row per (dataset_id, region, product, indicator, caveat): a value to read with care.';
