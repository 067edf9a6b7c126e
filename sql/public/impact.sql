-- One row per (result, item_id, location, period_start, indicator): the scores that `assess`
-- stored, and those that follow from them by the factors of the method and of --factors, each with
-- its range and what it leaves out.
create or replace view v1.impact as
with term as (
    select dataset.name as result, score_term.*
    from core.dataset as dataset
    inner join impact.score_term as score_term using (dataset_id)
    where dataset.kind = 'result'
),

-- Most derived scores have one term, and need no grouping.
product as not materialized (
    select
        impact.* exclude (dataset_id, indicator, value),
        term.* exclude (dataset_id, unit),
        term.unit as indicator_unit,
        term.factor * impact.value as value
    from term
    inner join core.impact as impact
        on term.dataset_id = impact.dataset_id and term.term = impact.indicator
),

-- A bit for each term that the item has is far cheaper than a list of their names.
summed as (
    select
        result, level, indicator, item_id, item, location, period_start, period_end, unit,
        fsum(value) as value,
        count(*) as found,
        bit_or(1::uhugeint << least(term_number, 127)::uhugeint) as found_bits
    from product
    where len(term_names) > 1
    group by all
),

score as (
    select
        dataset.name as result,
        impact.* exclude (dataset_id),
        indicator.unit as indicator_unit,
        indicator.level
    from core.dataset as dataset
    inner join core.impact as impact using (dataset_id)
    inner join core.indicator as indicator using (dataset_id, indicator)
    where dataset.is_current
    union all by name
    select * exclude (term, factor, term_names, term_number)
    from product
    where len(term_names) = 1
    union all by name
    select
        summed.* exclude (found, found_bits),
        term.unit as indicator_unit,
        term.set_name,
        case when summed.found = len(term.term_names) then term.lacks else
            concat_ws('; ', term.lacks, array_to_string(list_filter(
                term.term_names,
                lambda name, number: number >= 127 or (found_bits >> number::uhugeint) & 1 = 0
            ), '; '))
        end as lacks
    from summed
    inner join term using (result, indicator)
    where term.term_number = 1
),

cover as (
    select * replace (nullif(array_to_string(lacks, '; '), '') as lacks) from core.result_cover
)

select
    result,
    item_id,
    item,
    score.location,
    case when period_start is not null then
        strftime(period_start, '%Y-%m-%dT%H:%MZ/') || strftime(period_end, '%Y-%m-%dT%H:%MZ')
    end as period,
    period_start,
    period_end,
    unit,
    score.indicator,
    value,
    indicator_unit,
    level,
    set_name,
    nullif(concat_ws('; ', score.lacks, cover.lacks, drawn.lacks), '') as lacks,
    case when (gap.item_id is not null or is_settled) and is_range_unknown is not true then
        impact.moved(value, margin.low)
    end as low,
    case when (gap.item_id is not null or is_settled) and is_range_unknown is not true then
        impact.moved(value, margin.high)
    end as high,
    coalesce(gap.flows_without_factor, cover.flows_without_factor) as flows_without_factor,
    gap.unlinked_inputs,
    if(gap.unlinked_inputs is null, null, coalesce(margin.possibly_missed, 0)) as possibly_missed,
    detail.title,
    detail.module
from score
inner join core.dataset as dataset on score.result = dataset.name and dataset.is_current
left join core.item_gap as gap using (dataset_id, item_id)
left join core.score_margin as margin using (dataset_id, item_id, indicator)
left join core.score_lack as drawn using (dataset_id, item_id, indicator)
left join core.item_detail as detail using (dataset_id, item_id)
left join cover
    on
        dataset.dataset_id = cover.dataset_id
        and score.location is not distinct from cover.location
        and score.indicator = cover.indicator;

comment on view v1.impact is 'One row per (result, item_id, location, period_start, indicator).';
comment on column v1.impact.result is 'The result of `efdb assess`.';
comment on column v1.impact.item_id is 'The id of the activity, product or mix.';
comment on column v1.impact.item is 'Its name.';
comment on column v1.impact.location is 'Its location.';
comment on column v1.impact.period is
'The time for which the value holds, as an ISO 8601 interval.';
comment on column v1.impact.period_start is 'The start of that time, in UTC.';
comment on column v1.impact.period_end is 'The end of that time, in UTC, exclusive.';
comment on column v1.impact.unit is 'The unit of the item.';
comment on column v1.impact.indicator is 'The indicator''s label.';
comment on column v1.impact.value is 'The impact of one unit of the item.';
comment on column v1.impact.indicator_unit is 'The unit of the value.';
comment on column v1.impact.level is 'midpoint, endpoint, damage, normalised, weighted or total.';
comment on column v1.impact.set_name is 'The normalisation and weighting set, if it has a name.';
comment on column v1.impact.lacks is
'The indicators that it lacks: of a sum (see v1.left_out), or of a background.';
comment on column v1.impact.low is
'The least that ties and assumptions allow; null where the range is not computed.';
comment on column v1.impact.high is 'The most that they allow.';
comment on column v1.impact.flows_without_factor is
'How many flows in its supply chain lack a factor; stressors of a table, or sources of a mix.';
comment on column v1.impact.unlinked_inputs is
'For an inventory, how many exchanges in its supply chain have no provider; see v1.link.';
comment on column v1.impact.possibly_missed is
'For an inventory, the most by which the flows that efdb probably missed could change the value.';
comment on column v1.impact.title is 'The item in words, where it is a code.';
comment on column v1.impact.module is 'The life cycle modules that a declared value covers.';
