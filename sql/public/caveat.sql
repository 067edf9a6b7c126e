-- One row per (result, rank): a warning or note of `efdb assess`, the weightiest first.
create or replace view v1.caveat as
select dataset.name as result, caveat.position as rank, severity, topic, effect, message
from core.dataset as dataset
inner join core.caveat as caveat using (dataset_id)
where dataset.is_current;

comment on view v1.caveat is
'One row per (result, rank): a warning or note of `efdb assess`, the weightiest first.';
comment on column v1.caveat.result is 'The result.';
comment on column v1.caveat.rank is 'Warnings before notes, and each by effect, the unknown first.';
comment on column v1.caveat.severity is 'warning or note.';
comment on column v1.caveat.topic is 'What it is about, in a few words.';
comment on column v1.caveat.effect is
'The share of the result''s scores that it could change, at most; null if that is not known.';
comment on column v1.caveat.message is 'As it is told.';
