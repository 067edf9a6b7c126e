-- One row per non-zero cell of the matrices of an input-output table.
create or replace view v1.mrio_cell as
with cell as (
    select
        dataset_id,
        matrix,
        if(matrix in ('Z', 'A', 'Y'), 'sector', 'stressor') as row_axis,
        if(matrix in ('Y', 'F_Y'), 'demand', 'sector') as column_axis,
        row_position,
        unnest(column_positions) as column_position,
        unnest(cells) as value
    from core.mrio_cells
)

select
    dataset.name as dataset,
    cell.matrix,
    down.region as row_region,
    down.name as row_name,
    across.region as column_region,
    across.name as column_name,
    cell.value,
    down.unit
from core.dataset as dataset
inner join cell using (dataset_id)
inner join core.mrio_label as down
    on
        cell.dataset_id = down.dataset_id and cell.row_axis = down.axis
        and cell.row_position = down.position
inner join core.mrio_label as across
    on
        cell.dataset_id = across.dataset_id and cell.column_axis = across.axis
        and cell.column_position = across.position
where dataset.is_current;

comment on view v1.mrio_cell is
'One row per non-zero cell of the matrices of an input-output table.';
comment on column v1.mrio_cell.dataset is 'The input-output table.';
comment on column v1.mrio_cell.matrix is
'Z or A between sectors, Y to final demand, F or S of sectors, F_Y of final demand.';
comment on column v1.mrio_cell.row_region is 'The selling region; null for a stressor.';
comment on column v1.mrio_cell.row_name is 'The product sold, or the stressor.';
comment on column v1.mrio_cell.column_region is 'The buying or emitting region.';
comment on column v1.mrio_cell.column_name is
'The buying or emitting sector, or category of final demand.';
comment on column v1.mrio_cell.value is 'The amount; in A and S, per unit of the column''s output.';
comment on column v1.mrio_cell.unit is 'The unit of the row.';
