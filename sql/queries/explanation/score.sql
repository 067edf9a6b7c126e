-- One row: an item's score, and what it leaves open, in words.
select
    value,
    nullif(concat_ws(
        '; ',
        if(periods > 1, format('the mean of {:,} periods', periods), null),
        case
            when low is null then 'its range is not computed'
            when high - low > 1e-4 * abs(value)
                then format('assumptions allow {:.4g} to {:.4g}', low, high)
        end,
        if(
            possibly_missed > 1e-4 * abs(value),
            format('up to {:.3g} may be missed', possibly_missed),
            null
        ),
        case when unlinked_inputs > 0 then format(
            'incomplete: its supply chain has {:,} unlinked input{}',
            unlinked_inputs, if(unlinked_inputs > 1, 's', '')
        ) end,
        'it lacks ' || lacks
    ), '')
from impact.mean_score($result_name, [$item_id])
where location is not distinct from $location and indicator = $indicator
