-- One row per currency of the ledger: its sum, what of that is scored, and what is margin that no
-- item takes. The share counts a refund like a payment. Then the unscored accounts, largest first.
with margin as (
    select
        key_id,
        sum(weight * coalesce(1 - producer_share, 0)) - sum(if(is_margin, weight, 0)) as share
    from priced
    where
        priced_id in (
            select arg_min(priced_id, indicator_id)
            from part_rate
            inner join priced using (priced_id)
            group by part_id
        )
    group by key_id
),

booked as (
    select
        currency,
        written_item,
        sum(quantity * scale) as amount,
        sum(quantity * scale * scored_share) as scored,
        sum(quantity * scale * coalesce(margin.share, 0)) as margins,
        sum(bulk * scale) as bulk,
        sum(bulk * scale * scored_share) as scored_bulk,
        min(reason) as reason
    from matched_key
    inner join money_unit on used_unit = money_unit.unit
    left join margin using (key_id)
    where has_quantity and needs_factor
    group by all
)

select
    currency,
    sum(amount) as amount,
    sum(scored) as scored,
    coalesce(sum(scored_bulk) / nullif(sum(bulk), 0), 1) as share,
    if(sum(margins) > 1e-9 * sum(bulk), sum(margins), 0) as margins,
    coalesce(
        list(
            (coalesce(written_item, '(blank)'), booked.amount - booked.scored, reason)
            order by bulk - scored_bulk desc, written_item
        ) filter (reason is not null),
        []
    )[:2000] as unscored
from booked
group by currency
order by sum(bulk) desc, currency
