-- One row per row of `flagged`, which has dataset_id, flowable, detail and flowable_keys: the
-- same finding with the ids of those flowables' flows.
create or replace macro checks.flows_of(flagged) as table
select dataset_id, flowable, list_sort(list_distinct(list(flow_id))) as flow_ids, detail
from (select *, unnest(flowable_keys) as flowable_key from query_table(flagged))
inner join core.flow using (dataset_id, flowable_key)
group by all;
