-- The tables that the other files read, and that are empty unless an option fills them.
create temp table account (
    account varchar, alternative int, item varchar, location varchar, unit varchar, factor double,
    item_unit varchar, year int, weight double, producer_share double, is_margin boolean,
    parent varchar
);
create temp table exchange_rate (
    currency varchar, base varchar, first_day int, last_day int, rate double
);
create temp table price_level (currency varchar, year int, level double, stretch int);
create temp table burden (
    file varchar, file_row bigint, written_item varchar, location varchar, quantity double,
    unit varchar, starts_at bigint, ends_at bigint, wall_start bigint, burden_period varchar
);
create temp table zone_day (day double, change_at bigint, offset_before int, offset_after int);
create temp table span_weight (span_id int, weight double);
