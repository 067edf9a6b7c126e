-- One row per item that an account could name, with the words that describe it.
select
    if(series.title = item, item_id, item) as name,
    min(if(regexp_matches(item, '\pL{4}'), item, coalesce(series.title, item))) as title
from series
group by 1
order by 1
