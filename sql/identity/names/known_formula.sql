-- One row per formula or element symbol, in its exact letter case, that names a substance.
create or replace view identity.known_formula as
with written as (
    select substance, is_builtin, trim(unnest(string_split(formula, ';'))) as formula
    from knowledge.substance
    union all
    select name as substance, is_builtin, symbol as formula from knowledge.element
)

select formula, first(substance order by is_builtin, substance) as substance
from written
group by formula;
