-- Results that stand on other results, and results that were read from a file.

create table knowledge.indicator_meaning (
    position double not null,
    meaning varchar,
    pattern varchar not null,
    caution varchar,
    is_builtin boolean not null default false
);
comment on table knowledge.indicator_meaning is
'One row per way to tell from its label what an indicator measures; the first that fits decides.';

create table core.background_item (
    dataset_id integer not null,
    background_key integer not null,
    result_id integer not null,
    item_id varchar not null,
    item varchar not null,
    location varchar,
    unit varchar not null
);
comment on table core.background_item is
'One row per (dataset_id, background_key): an item of another result that a result draws on.';
comment on column core.background_item.background_key is
'From 0. As a contributor in core.item_contribution it is -1 - background_key.';

alter table core.link add column background_key integer;
comment on column core.link.background_key is 'The provider, if it is an item of a background.';

create table core.background_indicator (
    dataset_id integer not null,
    result_id integer not null,
    indicator varchar not null,
    counterpart varchar,
    scale double,
    remark varchar
);
comment on table core.background_indicator is
'One row per (dataset_id, result_id, indicator): its counterpart in that background.';
comment on column core.background_indicator.remark is 'Why there is none, or what to bear in mind.';

create table core.score_lack (
    dataset_id integer not null,
    item_id varchar not null,
    indicator varchar not null,
    lacks varchar,
    is_range_unknown boolean not null
);
comment on table core.score_lack is
'One row per (dataset_id, item_id, indicator) for which a background gives no value, or no range.';

create table core.item_detail (
    dataset_id integer not null,
    item_id varchar not null,
    title varchar,
    module varchar,
    price_year integer,
    price_basis varchar,
    is_listed boolean not null default true
);
comment on table core.item_detail is 'One row per (dataset_id, item_id) of which more is known.';
comment on column core.item_detail.title is 'In words, where the item is a code.';
comment on column core.item_detail.module is 'The life cycle modules that its scores cover.';
comment on column core.item_detail.is_listed is 'False for one that only its full name calls up.';
comment on column core.item_detail.price_year is 'The year of the money that is its unit.';
comment on column core.item_detail.price_basis is 'basic, producer or purchaser.';

alter table core.result_cover alter column flows_without_factor drop not null;
