-- One row per indicator and part whose totals do not add up to what went in: the rows that were
-- read, their quantities times their factors, and the shared burden. There should be none.
with direct as (
    select indicator_id, sum(quantity * per_unit) as whole, sum(bulk * abs(per_unit)) as bulk
    from matched_key
    inner join rate using (key_id)
    group by indicator_id
),

shared as (
    select indicator_id, sum(value) as whole, sum(abs(value)) as bulk
    from period_impact
    group by indicator_id
),

grouped as (
    select indicator_id, sum(value) as value, sum(transactions) as transactions
    from total
    group by indicator_id
),

compared as (
    select
        indicator,
        unnest(['transactions', 'impact']) as part,
        unnest([row_count.transactions, coalesce(direct.whole, 0) + coalesce(shared.whole, 0)])
            as whole,
        unnest([coalesce(grouped.transactions, 0), coalesce(grouped.value, 0)]) as summed,
        unnest([0, 1e-6 * (coalesce(direct.bulk, 0) + coalesce(shared.bulk, 0))]) as rounding
    from indicator
    cross join row_count
    left join direct using (indicator_id)
    left join shared using (indicator_id)
    left join grouped using (indicator_id)
)

select indicator, part, whole, summed from compared
where abs(whole - summed) > rounding
order by part desc, indicator
