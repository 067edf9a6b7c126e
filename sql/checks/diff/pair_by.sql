-- The rows of `flows`, where two that have no `pair` yet get one if they alone, one from each
-- side, share their nth key.
create or replace macro checks.pair_by(flows, nth) as table
select * replace (
    coalesce(pair, case
        when count(*) over alike = 2 and sum(side) over alike = 3 then nth || keys[nth]
    end) as pair
)
from query_table(flows)
window alike as (partition by pair, keys[nth]);
