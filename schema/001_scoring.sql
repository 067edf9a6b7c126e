-- The working behind the result of an inventory, and the log of a conversion.

create table core.output (
    dataset_id integer not null,
    item_key integer,
    item_id varchar not null,
    item varchar not null,
    location varchar,
    unit varchar not null,
    activity_key varchar not null,
    product_id varchar,
    is_reference boolean not null,
    amount double not null,
    share double,
    rule varchar not null,
    exchange_rule varchar
);
comment on table core.output is
'One row per (dataset_id, item_id): a product that an activity makes, or a waste that it treats.';
comment on column core.output.item_key is
'Its row and column in A, from 0; null for a co-product that has no share.';
comment on column core.output.amount is 'In one run of the activity; negative for a treatment.';
comment on column core.output.exchange_rule is
'The method of core.allocation whose shares of single exchanges come before `share`.';

create table core.link (
    dataset_id integer not null,
    activity_key varchar not null,
    position integer not null,
    status varchar not null,
    provider_key integer,
    demand double,
    candidates integer[]
);
comment on table core.link is
'One row per (dataset_id, activity_key, position): an exchange that needs a provider.';
comment on column core.link.provider_key is 'The item_key of the provider.';
comment on column core.link.demand is
'Units of that item for one run of the activity; negative for a credit.';

create table core.applied_factor (
    dataset_id integer not null,
    site_key integer not null,
    flow_id varchar not null,
    location varchar,
    indicator varchar,
    value double,
    low double,
    high double,
    factor_location varchar,
    is_fallback boolean not null default false,
    reason varchar
);
comment on table core.applied_factor is
'One row per (dataset_id, site_key, indicator) with a factor or a gap, and per site with neither.';
comment on column core.applied_factor.site_key is
'Its row in B, from 0. A site is a flow, in one location if its factors are regional.';
comment on column core.applied_factor.low is 'With high, what the candidates of a tie allow.';

create table core.score_margin (
    dataset_id integer not null,
    item_id varchar not null,
    indicator varchar not null,
    low double not null,
    high double not null
);
comment on table core.score_margin is
'One row per (dataset_id, item_id, indicator) to which ambiguous matches could add: how much.';

create table core.item_gap (
    dataset_id integer not null,
    item_id varchar not null,
    flows_without_factor integer not null
);
comment on table core.item_gap is 'One row per (dataset_id, item_id) of an inventory''s result.';

create table core.missing_amount (
    dataset_id integer not null,
    item_key integer not null,
    site_key integer not null,
    direct_amount double not null,
    amount double
);
comment on table core.missing_amount is
'One row per (dataset_id, item_key, site_key): how much of a flow without a factor an item causes.';
comment on column core.missing_amount.amount is 'Over the supply chain; null if not traced.';

create table core.item_contribution (
    dataset_id integer not null,
    item_key integer not null,
    indicator varchar not null,
    kind varchar not null,
    contributor_key integer,
    amount double,
    value double not null
);
comment on table core.item_contribution is
'One row per (dataset_id, item_key, indicator, kind, contributor_key).';
comment on column core.item_contribution.kind is 'flow or activity.';
comment on column core.item_contribution.contributor_key is
'A site_key or an item_key; null for all the rest together.';

create table core.conversion (
    dataset_id integer not null,
    activity_key varchar not null,
    source_position integer not null,
    source_flow_id varchar not null,
    location varchar,
    amount double not null,
    outcome varchar not null,
    reason varchar,
    conversion_factor double,
    context_rank integer,
    target_flow_id varchar,
    target_amount double,
    target_location varchar,
    target_position integer
);
comment on table core.conversion is
'One row per (dataset_id, activity_key, source_position, target_flow_id) of a converted inventory.';
comment on column core.conversion.amount is
'In the unit and direction of the source flow; for a recombined flow, the part used here.';
comment on column core.conversion.target_amount is
'Null if dropped, and for the `to` half of a recombined flow: its `from` half has the amount.';

create table core.conversion_score (
    dataset_id integer not null,
    activity_key varchar not null,
    indicator varchar not null,
    score_before double not null,
    score_after double not null,
    differences struct(
        source_flow_id varchar, target_flow_id varchar, score_before double, score_after double
    )[]
);
comment on table core.conversion_score is
'One row per (dataset_id, activity_key, indicator): the score of the activity''s own exchanges.';
comment on column core.conversion_score.differences is 'The flows whose score has changed.';
