-- One row per border, direction and step of a dataset of physical flows.
select * exclude (exchanges) replace (
    strftime(period_start, '%Y-%m-%dT%H:%M:%SZ') as period_start,
    strftime(period_end, '%Y-%m-%dT%H:%M:%SZ') as period_end
)
from v1.border_flow
where exchanges = $exchanges_name
order by exporter, importer, period_start
