-- What sql/identity/ reads from each dataset's names and contexts. It is derived again whenever
-- those macros or their knowledge tables change.

create table core.identity_version (dataset_id integer not null, version varchar not null);
comment on table core.identity_version is 'One row per dataset: the logic that last read it.';

create table core.context_meaning (
    dataset_id integer not null,
    context_key integer not null,
    direction varchar,
    medium varchar,
    facets map(varchar, varchar) not null,
    unknown_words varchar[] not null
);
comment on table core.context_meaning is 'One row per context.';
comment on column core.context_meaning.direction is 'emission or resource.';
comment on column core.context_meaning.medium is 'air, water, soil, biotic or land.';

create table core.flowable_identity (
    dataset_id integer not null,
    flowable_key integer not null,
    cas varchar,
    cas_note varchar,
    composition varchar,
    plain_name varchar not null,
    variants varchar[] not null,
    substance varchar,
    qualifiers map(varchar, varchar) not null,
    code varchar,
    location varchar,
    energy_per_kg double,
    energy_per_m3 double
);
comment on table core.flowable_identity is 'One row per flowable: what its name and CAS say.';
comment on column core.flowable_identity.cas is 'Normalised; null unless its check digit holds.';
comment on column core.flowable_identity.cas_note is 'How the CAS was repaired, or why refused.';
comment on column core.flowable_identity.composition is 'Its formula with the atoms sorted.';
comment on column core.flowable_identity.plain_name is 'The tidy name less its qualifiers.';
comment on column core.flowable_identity.variants is 'Other readings of the name, stripped.';
comment on column core.flowable_identity.substance is 'The element or known substance it names.';
comment on column core.flowable_identity.code is 'Its refrigerant or halon code.';
comment on column core.flowable_identity.energy_per_kg is 'In MJ, as stated in the name.';

create table core.flowable_meaning (
    dataset_id integer not null,
    flowable_key integer not null,
    context_key integer,
    part integer not null,
    part_count integer not null,
    substance varchar,
    qualifiers map(varchar, varchar) not null
);
comment on table core.flowable_meaning is
'One row per flowable; per context too where that qualifies it, and per part of a land change.';

create table core.flowable_clue (
    dataset_id integer not null,
    flowable_key integer not null,
    kind varchar not null,
    clue varchar not null,
    is_contested boolean not null
);
comment on table core.flowable_clue is 'One row per text by which a flowable can be found.';
comment on column core.flowable_clue.is_contested is 'A synonym that two substances claim.';
