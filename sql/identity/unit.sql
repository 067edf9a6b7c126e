-- One row per spelling of a unit: as written, and in lower case without spaces where that
-- leaves no doubt (mg and Mg, or mBq and MBq, must be written exactly).
create or replace view identity.unit as
with written as (
    select
        trim(unnest([unit] || coalesce(string_split(spellings, ';'), []))) as spelling,
        unit,
        dimension,
        scale,
        kelvin,
        is_builtin
    from knowledge.unit
),

loose as (
    select * replace (identity.unit_key(spelling) as spelling)
    from written
    qualify count(distinct unit) over (partition by identity.unit_key(spelling)) = 1
)

select spelling, unit, dimension, scale, kelvin
from (select *, 0 as looseness from written union all select *, 1 as looseness from loose)
qualify row_number() over (partition by spelling order by looseness, is_builtin, unit) = 1;
