-- One row per (dataset_id, indicator, part): each indicator of a result on an input-output table
-- with itself as its part, and each sum with the components that it adds up.
create or replace view impact.mrio_sum as
with part as (
    select distinct dataset_id, indicator as part from core.mrio_link
)

select dataset_id, indicator.indicator, part.part
from core.indicator as indicator
inner join part using (dataset_id)
where case indicator.level
    when 'total' then true
    when 'damage' then starts_with(part.part, indicator.indicator || '|')
    else part.part = indicator.indicator
end;
