-- Tables that data/identity/ and data/matching/ fill; those files explain the columns.
-- An upgrade replaces the built-in rows and keeps the rows that users have added.

create table knowledge.spelling (
    written varchar not null,
    plain varchar,
    is_builtin boolean not null default false
);
comment on table knowledge.spelling is
'One row per spelling or sign that is replaced before names are compared.';

create table knowledge.element (
    symbol varchar not null,
    name varchar not null,
    atomic_number integer not null,
    cas varchar,
    only_ion integer,
    is_builtin boolean not null default false
);
comment on table knowledge.element is
'One row per chemical element.';

create table knowledge.substance (
    substance varchar not null,
    cas varchar,
    formula varchar,
    aliases varchar,
    is_builtin boolean not null default false
);
comment on table knowledge.substance is
'One row per well-known substance or group; lists are separated by semicolons.';

create table knowledge.qualifier (
    substance varchar,
    phrase varchar not null,
    facet varchar,
    value varchar,
    is_builtin boolean not null default false
);
comment on table knowledge.qualifier is
'One row per phrase of a flow name and facet that it sets.';

create table knowledge.context_word (
    phrase varchar not null,
    facet varchar,
    value varchar,
    is_builtin boolean not null default false
);
comment on table knowledge.context_word is
'One row per phrase of a context and facet that it sets.';

create table knowledge.context_qualifier (
    substance varchar not null,
    direction varchar not null,
    context_facet varchar not null,
    context_value varchar not null,
    facet varchar not null,
    value varchar not null,
    is_builtin boolean not null default false
);
comment on table knowledge.context_qualifier is
'One row per qualifier that a context gives to water or land.';

create table knowledge.location_code (
    code varchar not null,
    is_builtin boolean not null default false
);
comment on table knowledge.location_code is
'One row per location that may end a flow name.';

create table knowledge.unit (
    unit varchar not null,
    dimension varchar not null,
    scale double not null,
    kelvin double,
    spellings varchar,
    is_builtin boolean not null default false
);
comment on table knowledge.unit is
'One row per unit, with its size in the base unit of its dimension.';

create table knowledge.step (
    profile varchar not null,
    position integer not null,
    tier integer not null,
    step varchar not null,
    context varchar not null,
    map_type varchar not null,
    is_builtin boolean not null default false
);
comment on table knowledge.step is
'One row per step of the hierarchy of a profile.';

create table knowledge.context_cost (
    facet varchar not null,
    source_value varchar,
    target_value varchar,
    cost integer,
    is_builtin boolean not null default false
);
comment on table knowledge.context_cost is
'One row per move between two values of a facet that departs from the default cost.';

create table knowledge.crossing (
    substance varchar not null,
    source_direction varchar not null,
    source_medium varchar not null,
    target_direction varchar not null,
    target_medium varchar not null,
    sign integer not null,
    reason varchar not null,
    is_builtin boolean not null default false
);
comment on table knowledge.crossing is
'One row per substance and pair of media or directions between which it may cross.';

create table knowledge.qualifier_fit (
    facet varchar not null,
    substance varchar,
    target_kind varchar,
    source_value varchar,
    target_value varchar,
    cost integer,
    match_condition varchar,
    confidence varchar,
    is_builtin boolean not null default false
);
comment on table knowledge.qualifier_fit is
'One row per pair of qualifiers that departs from the default guard.';

create table knowledge.proxy (
    substance varchar not null,
    proxy varchar not null,
    cost integer not null,
    match_condition varchar not null,
    is_builtin boolean not null default false
);
comment on table knowledge.proxy is
'One row per substance and wider group, or reference substance, that may stand for it.';

create table knowledge.bridge (
    substance varchar not null,
    qualifier varchar,
    unit varchar not null,
    amount double not null,
    other_unit varchar not null,
    basis varchar not null,
    is_builtin boolean not null default false
);
comment on table knowledge.bridge is
'One row per substance and pair of dimensions: one unit is so much of the other unit.';

create table knowledge.evidence (
    profile varchar not null,
    position integer not null,
    source_kind varchar not null,
    target_kind varchar not null,
    step varchar not null,
    evidence varchar not null,
    is_builtin boolean not null default false
);
comment on table knowledge.evidence is
'One row per pair of kinds of clue that link two flowables when they are equal.';
