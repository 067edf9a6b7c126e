-- The settings of a result, as a map from name to value.
create or replace macro impact.mrio_settings(result_id) as (
    select (properties -> 'settings')::map (varchar, varchar)
    from core.dataset
    where dataset_id = result_id
);
