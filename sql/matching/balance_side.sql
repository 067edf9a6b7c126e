-- One row per flow of a dataset that is on one side of a pair in knowledge.balance.
create or replace macro matching.balance_side(dataset) as table
with meaning as (
    select * from core.flowable_meaning
    where dataset_id = dataset and substance in (select substance from knowledge.balance)
)

select flow_id, balance.balance, side, bool_and(is_target_only) as is_target_only
from (select * from identity.routed_flow where dataset_id = dataset) as flow
inner join meaning using (dataset_id, flowable_key)
inner join identity.routed_context as context
    on context.dataset_id = dataset and flow.routed_key = context.context_key
inner join knowledge.balance as balance using (substance, direction)
where
    coalesce(meaning.context_key = flow.context_key, true)
    and (balance.medium is null or balance.medium = context.medium)
    and (facet is null or matching.is_like(qualifiers[facet], value))
group by all;
