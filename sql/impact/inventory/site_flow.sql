-- One row per (dataset_id, site_key) of the current results, with the site's flow in words.
create or replace view impact.site_flow as
select
    site.dataset_id,
    site.site_key,
    site.flow_id,
    flow.name as flow,
    flow.context,
    flow.unit,
    coalesce(site.location, named.location) as location
from (select distinct dataset_id, site_key, flow_id, location from core.applied_factor) as site
inner join impact.made_from using (dataset_id)
inner join identity.flow as flow on inventory_id = flow.dataset_id and site.flow_id = flow.flow_id
left join core.flowable_identity as named
    on flow.dataset_id = named.dataset_id and flow.flowable_key = named.flowable_key;
