-- One row per dataset of `sources` (as impact.factor_source) and row of its factor sets. Areas and
-- sets that differ in letter case alone get one spelling, the method's if it has one.
create or replace macro impact.stated_factor(sources) as table
select
    source.dataset_id,
    source.owner_id,
    source.precedence,
    factor_set.name as factor_set,
    stated.* exclude (dataset_id, area, set_name),
    arg_min(stated.area, (-source.precedence, stated.area))
        over (partition by source.dataset_id, identity.fold(stated.area)) as area,
    arg_min(stated.set_name, (-source.precedence, stated.set_name))
        over (partition by source.dataset_id, identity.fold(stated.set_name)) as set_name
from query_table(sources) as source
inner join core.aggregation as stated on source.factor_set_id = stated.dataset_id
inner join core.dataset as factor_set on source.factor_set_id = factor_set.dataset_id;
