-- Rules, mappings, and the working that explains them.

create table core.rule (
    dataset_id integer not null,
    position integer not null,
    rule_type varchar not null,
    place varchar,
    priority double,
    source_flow_id varchar,
    source_name varchar,
    source_cas varchar,
    source_context varchar,
    source_unit varchar,
    target_flow_id varchar,
    target_name varchar,
    target_cas varchar,
    target_context varchar,
    target_unit varchar,
    match_condition varchar,
    conversion_factor double,
    is_unconvertible boolean not null default false,
    only_for varchar,
    verdict varchar,
    mapper varchar,
    verifier varchar,
    last_updated varchar,
    source_rating varchar,
    target_rating varchar,
    memo_mapper varchar,
    memo_verifier varchar,
    memo_source varchar,
    memo_target varchar
);
comment on table core.rule is 'One row per (dataset_id, position): a rule that a person stated.';
comment on column core.rule.rule_type is
'A sheet name of the GLAD workbook, or REJECTED_MATCH, which forbids one pair.';
comment on column core.rule.place is 'Sheet and row, for messages.';
comment on column core.rule.priority is 'Order among the rules for one source; lowest first.';
comment on column core.rule.source_context is 'Null where the rule holds in every context.';
comment on column core.rule.only_for is 'The one substance for which a context rule holds.';
comment on column core.rule.is_unconvertible is 'The factor was given as N/A.';

create table core.mapping (
    dataset_id integer primary key,
    source_id integer not null,
    target_id integer not null,
    profile varchar,
    is_per_indicator boolean not null default false
);
comment on table core.mapping is 'One row per dataset that has matches.';
comment on column core.mapping.profile is 'safe or glad; null for an ingested mapping.';
comment on column core.mapping.is_per_indicator is 'The target is a method.';

create table core.match (
    dataset_id integer not null,
    source_flow_id varchar not null,
    indicator varchar,
    is_main boolean not null default true,
    target_flow_id varchar,
    status varchar not null,
    map_type varchar,
    match_condition varchar,
    conversion_factor double,
    conversion varchar,
    confidence varchar,
    evidence varchar,
    context_rank integer,
    reason varchar,
    candidates struct(flow_id varchar, conversion_factor double)[],
    rule_dataset_id integer,
    rule_position integer
);
comment on table core.match is
'One row per (dataset_id, source_flow_id, indicator), or one per target of a split flow.';
comment on column core.match.indicator is
'Null between lists, and for a flow that found nothing under any indicator.';
comment on column core.match.is_main is 'The row that stands for a flow with several indicators.';
comment on column core.match.status is
'mapped, split, blocked, ambiguous, unconvertible or unmapped.';
comment on column core.match.conversion_factor is
'Target amount per source amount; null unless mapped or split.';
comment on column core.match.conversion is 'How the conversion factor comes about, in words.';
comment on column core.match.context_rank is '0 in the default context, n in the nth proxy.';
comment on column core.match.candidates is 'The target flows between which a tie hangs.';
comment on column core.match.rule_dataset_id is 'With rule_position, the row of core.rule used.';

create table core.rule_use (
    dataset_id integer not null,
    rule_dataset_id integer not null,
    rule_position integer not null,
    rule_type varchar not null,
    source_flowable_key integer,
    source_context_key integer,
    source_flow_id varchar,
    target_flowable_key integer,
    target_context_key integer,
    target_flow_id varchar,
    is_conflict boolean not null default false,
    problem varchar
);
comment on table core.rule_use is
'One row per source and target that a rule names in a mapping, or one saying why it names none.';
comment on column core.rule_use.source_flow_id is 'Null where the rule is about a whole flowable.';
comment on column core.rule_use.problem is 'Why it does not apply, or which rule it contradicts.';

create table core.context_route (
    dataset_id integer not null,
    source_context_key integer not null,
    target_context_key integer not null,
    only_for varchar,
    context_rank integer not null,
    sign integer not null default 1,
    match_condition varchar,
    reason varchar not null
);
comment on table core.context_route is
'One row per target context that a source context may reach in a mapping, and substance.';
comment on column core.context_route.only_for is 'The one substance that may cross media here.';
comment on column core.context_route.sign is '-1 where a removal is counted as an emission.';

create table core.flowable_pair (
    dataset_id integer not null,
    source_flowable_key integer not null,
    target_flowable_key integer not null,
    source_context_key integer,
    target_context_key integer,
    source_flow_id varchar,
    target_flow_id varchar,
    part integer not null default 1,
    part_count integer not null default 1,
    step varchar not null,
    evidence varchar not null,
    fit integer not null default 0,
    strength integer not null default 0,
    is_same_name boolean not null default false,
    doubt varchar,
    rejection varchar,
    match_condition varchar,
    confidence varchar,
    conversion_factor double,
    conversion varchar,
    unit_distance integer not null,
    rule_dataset_id integer,
    rule_position integer
);
comment on table core.flowable_pair is
'One row per pair of flowables that evidence or a rule links in a mapping, and step.';
comment on column core.flowable_pair.source_context_key is
'Set where the pair holds in one context only: for water, land, and rules about one flow.';
comment on column core.flowable_pair.part is 'Which of the part_count targets of a split it is.';
comment on column core.flowable_pair.fit is '0 for the same thing, higher for a looser proxy.';
comment on column core.flowable_pair.strength is 'Higher where more evidence agrees.';
comment on column core.flowable_pair.doubt is 'Why the pair is at best ambiguous.';
comment on column core.flowable_pair.rejection is 'Why the pair may not match; null if it may.';
comment on column core.flowable_pair.unit_distance is
'0 for the same unit, 1 for the same dimension, 2 for a bridge, 3 for no conversion.';
