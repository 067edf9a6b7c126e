"""A month of ENTSO-E generation at the size of a real download, ingested and assessed by hour.

The file is generated: 35 countries, 16 types and three overlapping area types, half of the
countries at 15 minutes, about 3 million rows. The baseline is a pandas script that reads the
file, keeps the whole-country rows and weights them by hour. It checks nothing and stores nothing.
"""

import duckdb

from benchmarks import harness

COUNTRIES = (
    "AL AT BA BE BG CH CY CZ DE DK EE ES FI FR GE GR HR HU IE IT LT LU LV MD ME MK NL NO PL PT RO"
    " RS SE SI SK"
)
BASELINE = """
import sys, pandas as pd
rows = pd.read_csv(sys.argv[1], sep="\\t", parse_dates=["DateTime"])
rows = rows[rows.AreaTypeCode == "CTY"]
factor = pd.read_csv(sys.argv[2], index_col=0).GWP
output = rows.ActualGenerationOutput
burden = output * (rows.ProductionType + "_" + rows.MapCode).map(factor)
keys = [rows.MapCode, rows.DateTime.dt.floor("h")]
print((burden.groupby(keys).sum() / output.groupby(keys).sum()).sum())
"""


def generate(mix, vector):
    with duckdb.connect() as connection:
        connection.execute(
            "create table series as select code, 'Type' || kind as kind,"
            " if(hash(code) % 2 = 0, 15, 60) as minutes"
            " from unnest(?) as countries (code), range(16) as kinds (kind)",
            [COUNTRIES.split()],
        )
        connection.sql(
            """
            select timestamp '2024-01-01' + to_minutes(minute) as DateTime,
                'PT' || minutes || 'M' as ResolutionCode, '10Y-' || code as AreaCode,
                level as AreaTypeCode, code || ' ' || level as AreaName, code as MapCode,
                kind as ProductionType, hash(code, kind, minute) % 500000 / 100
                as ActualGenerationOutput, 0.0 as ActualConsumption,
                DateTime + interval 2 hour as UpdateTime
            from series, unnest(['CTY', 'CTA', 'BZN']) as levels (level),
                range(0, 31 * 1440, 15) as times (minute)
            where minute % minutes = 0
            """
        ).write_csv(str(mix), sep="\t")
        connection.sql(
            "select 'Mix_Other' as name, 0.4 as GWP union all"
            " select kind || '_' || code, hash(code, kind) % 1000 / 1000 from series"
        ).write_csv(str(vector))


def run(folder):
    mix, vector, workspace = folder / "month.csv", folder / "vector.csv", folder / "grid.duckdb"
    generate(mix, vector)
    harness.efdb(workspace, "ingest", vector)
    baseline = harness.python(BASELINE, mix, vector)
    ingest = harness.efdb(workspace, "ingest", mix)
    assess = harness.efdb(workspace, "assess", "month", "vector", "--period", "hour")
    total = harness.efdb(workspace, "sql", "select sum(value) from v1.impact", "--format", "csv")
    if abs(float(total.output.split()[-1]) / float(baseline.output) - 1) > 1e-9:
        raise RuntimeError(f"efdb gives {total.output}, and pandas {baseline.output}")
    harness.report_ratio("ENTSO-E month: ingest / pandas script", ingest, baseline)
    harness.report_ratio("ENTSO-E month: assess by hour / pandas script", assess, baseline)
    harness.report("ENTSO-E month: peak memory of ingest", ingest.gigabytes, unit="GB")
