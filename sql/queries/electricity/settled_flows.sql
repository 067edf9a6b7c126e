-- The rows of core.border_flow. Area types overlap, so each border is read from one; of a repeated
-- value the latest update counts. A negative flow runs the other way.
with reading as (
    select *, list_position(['CTY', 'CTA', 'BZN'], area_type) as width
    from core.border_reading
    where power is not null and exporter != importer
    qualify width = min(width) over (
        partition by least(exporter, importer), greatest(exporter, importer)
    )
),

latest as (
    select
        exporter, importer, exporting_area, importing_area, period_start, period_end,
        max({ 'version': coalesce(epoch(updated), 0), 'power': power }).power as highest,
        min({ 'age': -coalesce(epoch(updated), 0), 'power': power }).power as lowest,
        min(file || ', row ' || file_row) as place
    from reading
    group by all
)

select
    if(highest < 0, latest.importer, latest.exporter) as exporter,
    if(highest < 0, latest.exporter, latest.importer) as importer,
    period_start,
    period_end,
    sum(abs(highest)::decimal(38, 12))::double as power,
    min(place) filter (highest != lowest) as conflict
from latest
group by 1, 2, 3, 4
