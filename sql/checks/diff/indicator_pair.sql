-- One row per indicator of either of two methods, with the other's label for it if it has one.
create or replace macro checks.indicator_pair(method_a, method_b) as table
with indicator as (
    select
        *,
        -- Letter case and spacing do not count, unless they alone tell two of its labels apart.
        if(
            count(*) over (partition by dataset_id, replace(lower(indicator), ' ', '')) = 1,
            replace(lower(indicator), ' ', ''),
            indicator
        ) as folded
    from core.indicator
)

select a.indicator as a_label, b.indicator as b_label, a.unit as a_unit, b.unit as b_unit
from (select * from indicator where dataset_id = method_a) as a
full join (select * from indicator where dataset_id = method_b) as b using (folded);
