-- One row per dataset, name and CAS number whose check digit does not hold.
create or replace view checks.bad_check_digit as
with flagged as (
    select
        dataset_id,
        name as flowable,
        [flowable_key] as flowable_keys,
        format('the CAS number {} fails its check digit', identity.cas_shape(written.cas)) as detail
    from core.flowable as written
    inner join core.flowable_identity as read using (dataset_id, flowable_key)
    where read.cas is null and identity.cas_shape(written.cas) is not null
)

select 'error' as severity, * from checks.flows_of('flagged');
