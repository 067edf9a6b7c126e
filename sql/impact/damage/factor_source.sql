-- One row per (dataset_id, factor_set_id): where a current method, mapping or result looks for
-- damage, normalisation and weighting factors. owner_id holds its indicators. The lower precedence
-- wins, so a set given with --factors overrides the method's own.
create or replace view impact.factor_source as
with used as (
    select dataset_id, dataset_id as input_id, 2 as precedence
    from core.dataset
    where is_current and kind in ('method', 'mapped-method', 'mapping')
    union all
    select dataset_id, input_id, if(role = 'factors', 1, 2) as precedence
    from core.dataset
    inner join core.dataset_input using (dataset_id)
    where is_current and kind = 'result' and role in ('method', 'factors')
),

-- A mapping stands for the method that it leads to.
resolved as (
    select
        used.dataset_id,
        if(used.dataset_id = used.input_id, mapping.target_id, null) as method_id,
        coalesce(mapping.target_id, used.input_id) as factor_set_id,
        used.precedence
    from used
    left join core.mapping as mapping
        on used.input_id = mapping.dataset_id and mapping.is_per_indicator
)

select
    dataset_id,
    coalesce(method_id, dataset_id) as owner_id,
    factor_set_id,
    min(precedence) as precedence
from resolved
where factor_set_id in (select dataset_id from core.aggregation)
group by all;
