-- One row per dataset: everything that was ingested or computed.
create or replace view v1.dataset as
with recursive own_change as (
    select link.dataset_id, format('{} has changed', used.name) as change
    from core.dataset_input as link
    inner join core.dataset as used on link.input_id = used.dataset_id
    left join core.dataset as latest on used.name = latest.name and latest.is_current
    where
        used.checksum is distinct from latest.checksum
        or (used.properties ->> 'read_with') is distinct from (latest.properties ->> 'read_with')
    union
    select used.dataset_id, format('{} has changed', used.name)
    from core.dataset_logic as used
    left join core.logic as latest using (name)
    where used.checksum is distinct from latest.checksum
),

change as (
    select * from own_change
    union
    select link.dataset_id, change.change
    from core.dataset_input as link
    inner join change on link.input_id = change.dataset_id
),

changes as (
    select dataset_id, array_to_string(list_sort(list(change))[:5], '; ') as stale
    from change
    group by dataset_id
)

select
    dataset.name,
    dataset.kind,
    dataset.summary,
    changes.stale,
    dataset.format,
    dataset.file,
    dataset.checksum,
    dataset.properties,
    dataset.created_at,
    dataset.efdb_version
from core.dataset as dataset
left join changes using (dataset_id)
where dataset.is_current;

comment on view v1.dataset is 'One row per dataset: everything that was ingested or computed.';
comment on column v1.dataset.name is 'The name by which commands know it.';
comment on column v1.dataset.kind is
'What it is: flowlist, method, mapping, rules, inventory and so on.';
comment on column v1.dataset.summary is 'What it holds, in a line.';
comment on column v1.dataset.stale is
'What has changed since it was computed; null if nothing has.';
comment on column v1.dataset.format is 'The format it was read from; null if it was computed.';
comment on column v1.dataset.file is 'The name of the file it was read from.';
comment on column v1.dataset.checksum is
'SHA-256 of that file, or of the inputs and logic that computed it.';
comment on column v1.dataset.properties is
'Settings and facts that its format or calculation records.';
comment on column v1.dataset.created_at is 'When it was made, in UTC.';
comment on column v1.dataset.efdb_version is 'The version of efdb that made it.';
