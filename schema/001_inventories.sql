-- Inventories. Their elementary flows are rows of core.flow under the same dataset_id.

create table core.activity (
    dataset_id integer not null,
    activity_key varchar not null,
    activity_id varchar not null,
    name varchar not null,
    location varchar,
    activity_type integer,
    is_aggregated boolean not null default false,
    allocation_method varchar,
    isic varchar,
    technology_level varchar,
    start_date varchar,
    end_date varchar,
    comment varchar,
    extra map(varchar, varchar)
);
comment on table core.activity is
'One row per (dataset_id, activity_key). It may have no reference exchange, or several.';
comment on column core.activity.activity_key is 'Unique, where activity_id may repeat.';
comment on column core.activity.activity_type is 'The ecospold2 code, 0 to 10.';
comment on column core.activity.is_aggregated is
'The file calls it cradle to gate. Any product inputs that it still lists are not included.';
comment on column core.activity.allocation_method is
'The method of core.allocation that the activity itself names; null if it names none.';

create table core.product (
    dataset_id integer not null,
    product_id varchar not null,
    name varchar not null,
    unit varchar not null,
    unit_id varchar,
    category varchar,
    is_waste boolean not null default false
);
comment on table core.product is 'One row per (dataset_id, product_id): a good, service or waste.';

create table core.exchange (
    dataset_id integer not null,
    activity_key varchar not null,
    position integer not null,
    flow_id varchar,
    product_id varchar,
    is_input boolean,
    is_reference boolean not null default false,
    is_avoided boolean not null default false,
    amount double not null,
    unit varchar not null,
    provider_id varchar,
    location varchar,
    comment varchar,
    extra map(varchar, varchar)
);
comment on table core.exchange is
'One row per (dataset_id, activity_key, position). Either flow_id or product_id is set.';
-- A resource as output, or an emission as input, counts as a negative amount of its flow.
comment on column core.exchange.is_input is
'The side on which the file has it. Null for an elementary flow without one: its natural side.';
comment on column core.exchange.is_reference is 'The product made, or the waste treated.';
comment on column core.exchange.is_avoided is
'A credit. Its side is that of what it displaces: input for a product, output for a waste.';
comment on column core.exchange.amount is 'In `unit`, with the sign that the file gives it.';
comment on column core.exchange.unit is 'May differ from the unit of its flow or product.';
comment on column core.exchange.provider_id is 'The activity_key or activity_id of its supplier.';
comment on column core.exchange.location is 'Where it occurs, if not at the activity.';
comment on column core.exchange.extra is 'Further columns of the file, by header.';

create table core.allocation (
    dataset_id integer not null,
    activity_key varchar not null,
    product_id varchar not null,
    method varchar not null,
    exchange_position integer,
    share double not null
);
comment on table core.allocation is
'One row per share (0 to 1) of an activity that its file gives to one of its products.';
comment on column core.allocation.method is 'physical, economic, causal or stated.';
comment on column core.allocation.exchange_position is 'Set where the share is of one exchange.';
