-- One row per dataset, name and CAS cell that is no CAS number, or that had become a date.
create or replace view checks.damaged_cas as
with flagged as (
    select
        dataset_id,
        name as flowable,
        [flowable_key] as flowable_keys,
        format('the CAS cell {} {}', written.cas, cas_note)
        || coalesce(' as ' || read.cas, '') as detail
    from core.flowable as written
    inner join core.flowable_identity as read using (dataset_id, flowable_key)
    where cas_note is not null and identity.cas_shape(written.cas) is null
)

select 'warning' as severity, * from checks.flows_of('flagged');
