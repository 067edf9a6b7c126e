-- One row per (table_id, driver, pattern, flow_id): the stressors that a pattern matches, by their
-- whole name or as a regular expression from their start. flow_id is null if there is none.
create or replace macro impact.mrio_pattern(result_id) as table
with stressor as (from impact.mrio_stressor(result_id)),

names as (
    select table_id, string_agg(flow_id, chr(10) order by flow_id) as lines
    from stressor
    group by table_id
),

sought as (
    select names.*, link.*
    from names, impact.mrio_stressor_link(result_id) as link
    where link.driver in (select driver from impact.mrio_component(result_id))
),

-- DuckDB compiles a pattern anew for each row, so one search of all names narrows the field first.
likely as materialized (
    select
        table_id,
        driver,
        pattern,
        unnest(string_split(
            array_to_string(regexp_extract_all(lines, '(?m)^(?:' || pattern || ').*'), chr(10)),
            chr(10)
        )) as flow_id
    from sought
),

found as (
    select * from likely where flow_id != '' and regexp_matches(flow_id, '^(?:' || pattern || ')')
    union
    select table_id, driver, pattern, flow_id
    from sought
    inner join stressor using (table_id)
    where flow_id = pattern
)

select table_id, driver, pattern, found.flow_id
from sought
left join found using (table_id, driver, pattern);
