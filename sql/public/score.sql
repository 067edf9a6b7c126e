-- One row per row of v1.impact, with what the score leaves open.
create or replace view v1.score as
select
    result,
    item_id,
    item,
    location,
    period,
    unit,
    indicator,
    value,
    indicator_unit,
    level,
    lacks,
    low,
    high,
    flows_without_factor,
    unlinked_inputs,
    possibly_missed
from v1.impact;

comment on view v1.score is 'One row per row of v1.impact, with what the score leaves open.';
comment on column v1.score.result is 'The result of `efdb assess`.';
comment on column v1.score.item_id is 'The id of the item that is scored.';
comment on column v1.score.item is 'Its name.';
comment on column v1.score.location is 'Its location.';
comment on column v1.score.period is 'The time for which the value holds, as an ISO 8601 interval.';
comment on column v1.score.unit is 'The unit of the item.';
comment on column v1.score.indicator is 'The indicator''s label.';
comment on column v1.score.value is
'The impact of one unit of the item. Ambiguous flows count as nothing.';
comment on column v1.score.indicator_unit is 'The unit of the value.';
comment on column v1.score.level is 'midpoint, endpoint, damage, normalised, weighted or total.';
comment on column v1.score.lacks is
'The indicators that it should include but does not: of a sum, or of a background.';
comment on column v1.score.low is
'The least that ties and assumptions allow; null where the range is not computed.';
comment on column v1.score.high is 'The most that they allow.';
comment on column v1.score.flows_without_factor is
'How many flows in its supply chain lack a factor; stressors of a table, or sources of a mix.';
comment on column v1.score.unlinked_inputs is
'For an inventory, how many exchanges in its supply chain have no provider; see v1.link.';
comment on column v1.score.possibly_missed is
'For an inventory, the most by which the flows that efdb probably missed could change the value.';
