-- What `assess` had to say of a result.

create table core.caveat (
    dataset_id integer not null,
    position integer not null,
    severity varchar not null,
    topic varchar,
    effect double,
    message varchar not null
);
comment on table core.caveat is 'One row per (dataset_id, position): a warning or note.';
