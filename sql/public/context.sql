-- One row per context of a dataset, with the meaning that was read from it.
create or replace view v1.context as
select
    dataset.name as dataset,
    context.context,
    meaning.direction,
    meaning.medium,
    meaning.facets,
    meaning.unknown_words
from core.dataset as dataset
inner join core.context as context using (dataset_id)
inner join core.context_meaning as meaning using (dataset_id, context_key)
where dataset.is_current;

comment on view v1.context is
'One row per context of a dataset, with the meaning that was read from it.';
comment on column v1.context.dataset is 'The dataset that has the context.';
comment on column v1.context.context is 'The context, as written.';
comment on column v1.context.direction is 'emission or resource.';
comment on column v1.context.medium is 'air, water, soil, biotic or land; null for any.';
comment on column v1.context.facets is 'Population, height, salinity and the like.';
comment on column v1.context.unknown_words is 'Its words that knowledge.context_word lacks.';
