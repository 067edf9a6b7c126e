-- One row per pair of flowables and automatic step of the glad profile that links them.
create or replace macro matching.glad_pair(mapping_id) as table
select distinct source_flowable_key, target_flowable_key, step, evidence, '=' as match_condition
from matching.link(mapping_id);
