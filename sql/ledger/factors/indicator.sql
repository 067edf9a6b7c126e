-- One row per (indicator, indicator_unit), in the order of output. Two results that give an
-- indicator in different units give two indicators, which are never added up.
with given as (
    select distinct result, result_position, indicator, indicator_unit, level from factor
),

placed as (
    select
        given.indicator,
        given.indicator_unit,
        arg_min(given.level, result_position) as level,
        min((result_position, listed.position)) as place
    from given
    left join v1.indicator as listed
        on given.result = listed.dataset and given.indicator = listed.indicator
    group by all
)

select
    (row_number() over (
        order by
            list_position(
                ['midpoint', 'endpoint', 'damage', 'normalised', 'weighted', 'total'], level
            ),
            place,
            indicator,
            indicator_unit
    ))::integer as indicator_id,
    indicator,
    indicator_unit,
    level
from placed
