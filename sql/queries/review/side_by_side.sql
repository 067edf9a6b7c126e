-- One row per indicator and item of `chosen`, with the other items whose range overlaps its own.
-- A score without a range counts as a point.
with score as (
    select
        *,
        coalesce(low, value) as least,
        coalesce(high, value) as most,
        value / nullif(max(abs(value)) over (partition by indicator, indicator_unit), 0) as relative
    from $scores
),

overlap as (
    select
        one.place,
        indicator,
        one.indicator_unit,
        string_agg(other.label, '; ' order by other.place) as overlaps_with
    from score as one
    inner join score as other using (indicator)
    where
        one.place != other.place
        and one.indicator_unit is not distinct from other.indicator_unit
        and one.unit = other.unit
        and one.least <= other.most
        and other.least <= one.most
    group by all
)

select
    score.indicator,
    score.indicator_unit,
    label as item,
    unit,
    value,
    low,
    high,
    relative,
    overlaps_with,
    level,
    lacks,
    unlinked_inputs,
    flows_without_factor,
    possibly_missed,
    result,
    item_id,
    location
from score
left join overlap
    on
        score.place = overlap.place
        and score.indicator = overlap.indicator
        and score.indicator_unit is not distinct from overlap.indicator_unit
where $indicators::varchar[] is null or list_contains($indicators, score.indicator)
order by list_position($order, score.indicator), score.indicator, score.place
