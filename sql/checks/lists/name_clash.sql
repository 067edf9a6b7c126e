-- One row per dataset and name that has several CAS numbers.
create or replace view checks.name_clash as
with flagged as (
    select
        dataset_id,
        min(name) as flowable,
        list(flowable_key) as flowable_keys,
        'this name has the CAS numbers ' || checks.listing(list(read.cas), 4) as detail
    from core.flowable
    inner join core.flowable_identity as read using (dataset_id, flowable_key)
    where read.cas is not null
    group by dataset_id, identity.fold(name)
    having count(distinct read.cas) > 1
)

select 'warning' as severity, * from checks.flows_of('flagged');
