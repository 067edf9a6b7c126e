-- One row per (mapping, status, map_type): how many source flows ended there.
create or replace view v1.coverage as
with per_flow as (
    select
        dataset_id,
        -- A split counts once, and as its worst part.
        max(status) as status,
        min(map_type) as map_type
    from core.match
    where is_main
    group by dataset_id, source_flow_id
)

select
    dataset.name as mapping,
    per_flow.status,
    per_flow.map_type,
    count(*) as flows,
    count(*) / sum(count(*)) over (partition by dataset.name) as share
from core.dataset as dataset
inner join per_flow using (dataset_id)
where dataset.is_current
group by dataset.name, per_flow.status, per_flow.map_type;

comment on view v1.coverage is
'One row per (mapping, status, map_type): how many source flows ended there.';
comment on column v1.coverage.mapping is 'The mapping.';
comment on column v1.coverage.status is 'As in v1.match.';
comment on column v1.coverage.map_type is 'GLAD''s label for the step.';
comment on column v1.coverage.flows is 'The number of source flows.';
comment on column v1.coverage.share is 'Their share of all source flows, 0 to 1.';
