-- What every format shares: the schemas, and the table that says which format this is.

create schema core;
create schema knowledge;
create schema identity;
create schema matching;
create schema checks;
create schema impact;
create schema v1;

create table core.workspace (format_version integer not null);
comment on table core.workspace is 'One row: the number of the last migration applied.';
insert into core.workspace values (0);
