-- One row if a ledger that was read in place has something that its careful reader would have
-- changed or refused: a gap, blanks, quotes, a guard, another Unicode form, a UUID or a total.
with text as (
    select distinct unnest([written_item, location, unit]) as text from ledger_key
    union
    select unnest(string_split(label, chr(31))) from (select distinct label from tally)
)

select 1
from text
where
    text != nfc_normalize(text)
    or regexp_matches(text, '^[\s\pZ\pC'']|[\s\pZ\pC]$|["\pM！-～]|^\{?[\w-]{36}\}?$')
    or regexp_matches(text, ?)
union all
select 1
from ledger_key
where
    written_item is null or not has_quantity or (time_kind = 'local' and slot is not null and not ?)
limit 1
