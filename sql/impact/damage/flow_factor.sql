-- One row per (dataset_id, flow_id, indicator, location) of the methods and the mappings onto them.
-- The factors of a split flow are added up.
create or replace view impact.flow_factor as
with mapped_part as (select *, target_flow_id as part from impact.mapped_factor)

select * from impact.sum_by_location(mapped_part)
union all by name
select * from core.factor;
