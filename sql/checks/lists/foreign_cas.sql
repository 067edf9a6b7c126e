-- One row per dataset and name of a known substance that has the CAS number of another.
create or replace view checks.foreign_cas as
with flagged as (
    select
        dataset_id,
        name as flowable,
        [flowable_key] as flowable_keys,
        format('{} is the CAS number of {}', read.cas, min(owner.substance)) as detail
    from core.flowable
    inner join core.flowable_identity as read using (dataset_id, flowable_key)
    inner join identity.known_cas as owner on read.cas = owner.cas
    left join checks.kin as kin on read.substance = kin.substance and owner.substance = kin.other
    where read.substance in (select substance from identity.known_cas where cas is not null)
    group by dataset_id, name, flowable_key, read.cas
    having not bool_or(owner.substance = read.substance or kin.other is not null)
)

select 'warning' as severity, * from checks.flows_of('flagged');
