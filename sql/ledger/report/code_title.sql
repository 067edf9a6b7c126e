-- One row per item that is a bare code and has a title.
select item, min(title) || ' (' || item || ')' as title
from series
where title != item and not regexp_matches(item, '\pL{4}')
group by item
