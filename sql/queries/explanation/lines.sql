-- One row per line of an explanation in a JSON list.
select
    line.section,
    line.depth,
    line.kind,
    line.name,
    line.place,
    line.amount,
    line.unit,
    line.factor,
    line.value,
    line.value / nullif($score, 0) as share,
    line.note,
    $indicator as indicator,
    $indicator_unit::varchar as indicator_unit
from unnest($json::json::struct(
    section varchar, depth int, kind varchar, name varchar, place varchar, amount double,
    unit varchar, factor double, value double, note varchar
)[]) as listed (line)
