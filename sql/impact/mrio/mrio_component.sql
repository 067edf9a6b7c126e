-- One row per (indicator, driver, method_indicator) that a result's settings choose, with the
-- method's flows for it. missing_flows lists those for which the method has no factor.
create or replace macro impact.mrio_component(result_id) as table
with known as (
    select *, impact.mrio_settings(result_id) as settings
    from knowledge.component
    qualify is_builtin = bool_and(is_builtin) over (partition by indicator)
),

chosen as (
    select distinct
        indicator,
        driver,
        method_indicator
        .replace('{approach}', settings['approach'])
        .replace('{effects}', settings['effects'])
        .replace('{horizon}', settings['horizon']) as method_indicator,
        method_context,
        if(times is null, 1, try_cast(settings[times] as double)) as scale,
        trim(unnest(string_split(method_flows, ';'))) as method_flow
    from known
    where impact.meets_condition(only_if, settings)
),

offered as (
    select distinct factor.indicator, flow.flow_id, flow.name, flow.context, flow.unit
    from core.factor as factor
    inner join identity.flow as flow using (dataset_id, flow_id)
    where dataset_id in (from impact.mrio_input(result_id, ['method']))
)

select
    chosen.indicator,
    chosen.driver,
    chosen.method_indicator,
    min(chosen.scale) as scale,
    min(offered.unit) as method_unit,
    list(offered.flow_id order by offered.flow_id) as method_flow_ids,
    list(chosen.method_flow order by chosen.method_flow)
    filter (where offered.flow_id is null) as missing_flows
from chosen
left join offered
    on
        chosen.method_indicator = offered.indicator
        and chosen.method_flow = offered.name
        and coalesce(chosen.method_context, offered.context) = offered.context
where chosen.scale != 0
group by all;
