-- One row per caveat on the factors that were used, with its commonest cases first. The shared
-- burden counts no transactions.
with used as (
    select
        key_id, kind_id, dataset_id, result, item, location, place_rank, is_contested, currency,
        year, price_year, reached_year, index_ratio, price_basis, has_margin, producer_share
    from (select distinct priced_id, is_contested from part_rate)
    inner join priced using (priced_id)
),

placed as (
    select
        used.*,
        format(
            '''{}'' in {} from {}',
            used.item,
            coalesce(kind.location, 'no location'),
            coalesce(used.location, 'no location')
        ) as move,
        kind.parent
    from used
    inner join kind using (kind_id)
),

noted as (
    select key_id, if(place_rank = 2.5, 'region', 'proxy') as caveat, move as detail
    from placed
    where place_rank > 1
    union
    select key_id, 'parent', parent from placed where parent is not null
    union
    select key_id, 'contested', format('''{}'' from ''{}''', item, result)
    from used
    where is_contested
    union
    select key_id, 'year', format('{} against {} in ''{}''', year, reached_year, result)
    from used
    where currency is not null and year != reached_year and index_ratio is null
    union
    select key_id, 'undated', format('{} in ''{}''', price_year, result)
    from used
    where currency is not null and year is null and price_year is not null
    union
    select key_id, 'yearless', format('''{}''', result)
    from used
    where currency is not null and price_year is null and getvariable('has_index')
    union
    select key_id, 'basis', format('{} prices in ''{}''', price_basis, result)
    from used
    where has_margin and producer_share is null
    union
    select key_id, caveat, format('''{}'' in {}', item, location)
    from used
    inner join core.mrio_caveat as doubt using (dataset_id)
    where
        used.item = doubt.product and used.location = doubt.region
        and caveat in ('imports differ', 'extreme intensity', 'not produced')
    union
    select key_id, 'partial', format('''{}''', item)
    from key_match
    where
        key_id in (select key_id from used)
        and key_id not in (
            select key_id
            from rate
            group by key_id
            having count(*) = (select count(*) from indicator)
        )
),

counted_case as (
    select caveat, noted.detail, coalesce(sum(transactions), 0) as cases
    from noted
    left join matched_key using (key_id)
    group by all
),

counted_caveat as (
    select caveat, coalesce(sum(transactions), 0)::bigint as transactions
    from (select distinct caveat, key_id from noted)
    left join matched_key using (key_id)
    group by caveat
)

select caveat, transactions, list(detail order by cases desc, detail) as details
from counted_case
inner join counted_caveat using (caveat)
group by caveat, transactions
order by caveat
