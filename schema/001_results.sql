-- Results of `assess`: one shape for inventories, input-output tables and electricity mixes.

create table core.impact (
    dataset_id integer not null,
    item_id varchar not null,
    item varchar not null,
    location varchar,
    period_start timestamp,
    period_end timestamp,
    unit varchar not null,
    indicator varchar not null,
    value double not null
);
comment on table core.impact is
'One row per (dataset_id, item_id, location, period_start, indicator): impact per unit of an item.';
comment on column core.impact.period_start is 'In UTC; null where the value holds at any time.';
comment on column core.impact.period_end is 'In UTC, exclusive.';
comment on column core.impact.unit is 'The unit of the item, such as kg, EUR or kWh.';
