-- What kind of money a table or a result is in.

alter table core.mrio_label add column code varchar;
comment on column core.mrio_label.code is 'A sector''s code, which becomes its item_id.';

create table core.item_price (
    dataset_id integer not null,
    item_id varchar not null,
    location varchar,
    year integer not null,
    price_ratio double,
    producer_share double
);
comment on table core.item_price is
'One row per (dataset_id, item_id, location, year) of a table with its own prices, or its result.';
comment on column core.item_price.price_ratio is
'What one unit of money of that year buys, in money of the item''s price year.';
comment on column core.item_price.producer_share is
'The part of the purchaser''s price that is no trade or transport margin.';
