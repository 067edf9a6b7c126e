-- The table that data/checks/ fills; that file explains the columns.

create table knowledge.name_part (
    pattern varchar not null,
    symbol varchar not null,
    is_builtin boolean not null default false
);
comment on table knowledge.name_part is
'One row per part of a chemical name that says that the substance contains an element.';
