-- The catalogue: what the workspace holds, and what each dataset was made from.
-- Every table in `core` with a dataset_id column loses its rows when that dataset is removed.

create table core.dataset (
    dataset_id integer primary key,
    name varchar not null,
    kind varchar not null,
    format varchar,
    file varchar,
    checksum varchar not null,
    summary varchar,
    properties json not null,
    is_current boolean not null,
    owner_id integer,
    created_at timestamp not null,
    efdb_version varchar not null
);
comment on table core.dataset is 'One row per ingested or computed dataset.';
comment on column core.dataset.format is 'The reader that loaded it; null if it was computed.';
comment on column core.dataset.is_current is
'False for a replaced dataset that others were made from, and for a part of another dataset.';
comment on column core.dataset.owner_id is 'The dataset of which this one is a hidden part.';

create table core.dataset_input (
    dataset_id integer not null,
    role varchar not null,
    input_id integer not null
);
comment on table core.dataset_input is 'One row per dataset that a computed dataset was made from.';

create table core.logic (
    name varchar primary key,
    stage varchar not null,
    object_type varchar not null,
    checksum varchar not null,
    file_checksum varchar not null
);
comment on table core.logic is 'One row per installed view, macro and knowledge table.';
comment on column core.logic.checksum is 'Its version; for a table, that of all its rows.';
comment on column core.logic.file_checksum is 'Checksum of the bundled file it came from.';

create table core.dataset_logic (
    dataset_id integer not null,
    name varchar not null,
    checksum varchar not null
);
comment on table core.dataset_logic is
'One row per view, macro or knowledge table that made a computed dataset, in that version.';

create table core.original_row (
    dataset_id integer not null,
    position integer not null,
    cells varchar[] not null
);
comment on table core.original_row is
'One row per row of a published mapped file as written, so that an export loses nothing.';
