-- One row per (transaction, indicator), and one per (unallocated period, indicator).
with each_line as (
    select
        'transactions' as line,
        file,
        file_row,
        id,
        time,
        written_item,
        item,
        used_location as location,
        quantity,
        used_unit as unit,
        period_start,
        label,
        indicator_id,
        indicator,
        value,
        direct,
        shared,
        indicator_unit,
        level,
        result,
        factor_location,
        factor_period,
        gap as reason,
        low, high, possibly_missed, flows_without_factor, unlinked_inputs,
        exchange_rate, price_ratio, price_year, producer_share, factor_quantity, factor_unit, factor
    from score
    union all
    select
        'unallocated',
        null, null, null, null, null, null, null, null, null,
        period_start,
        null,
        indicator.indicator_id,
        indicator.indicator,
        value,
        null,
        value,
        indicator_unit,
        level,
        null, null,
        burden_period,
        reason,
        low, high, possibly_missed, flows_without_factor, unlinked_inputs,
        null, null, null, null, null, null, null
    from unallocated
    inner join indicator on unallocated.indicator_id = indicator.indicator_id
    where getvariable('has_shared')
)

select
    *,
    case
        when getvariable('period') = 'quarter'
            then strftime(period_start, '%Y') || '-Q' || cast(quarter(period_start) as varchar)
        else strftime(period_start, getvariable('period_format'))
    end as period
from each_line
