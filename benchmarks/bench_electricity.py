"""A month of ENTSO-E generation at the size of a real download, ingested and assessed by hour.

The file is generated: 35 countries, 16 types and three overlapping area types, half of the
countries at 15 minutes, about 3 million rows. The baseline is a pandas script that reads the
file, keeps the whole-country rows and weights them by hour. It checks nothing and stores nothing.

Tracing is timed on a year by hour of 30 countries with 16 types, each exporting to five others.
"""

import shutil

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
_HOUR = """
strftime(timestamp '2023-01-01' + to_hours(hour), '%Y-%m-%dT%H:%MZ') as period_start,
strftime(timestamp '2023-01-01' + to_hours(hour + 1), '%Y-%m-%dT%H:%MZ') as period_end
"""
YEAR = f"""
select code as location, {_HOUR}, 'Type' || kind as generation_type,
    100 + hash(code, kind, hour) % 2000 as mwh
from unnest(getvariable('codes')) as countries (code), range(16) as kinds (kind),
    range(8760) as hours (hour)
"""
FLOWS = f"""
select getvariable('codes')[place + 1] as exporter,
    getvariable('codes')[(place + step) % 30 + 1] as importer, {_HOUR},
    hash(place, step, hour) % 1000 as mwh
from range(30) as places (place), unnest([1, 2, 7, 28, 29]) as steps (step),
    range(8760) as hours (hour)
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
    trace(folder)


def trace(folder):
    mix, flows, workspace = folder / "year.csv", folder / "flows.csv", folder / "year.duckdb"
    with duckdb.connect() as connection:
        connection.execute("set variable codes = ?", [COUNTRIES.split()[:30]])
        connection.sql(YEAR).write_csv(str(mix))
        connection.sql(FLOWS).write_csv(str(flows))
    harness.efdb(workspace, "ingest", folder / "vector.csv", mix, flows)
    work = folder / "work.duckdb"

    def assess(*more):
        words = ("assess", "year", "vector", "--period", "hour", *more)
        return harness.efdb(work, *words, before=lambda: shutil.copyfile(workspace, work))

    traced, plain = harness.in_turns(2, lambda: assess("--exchanges", "flows"), assess)
    harness.report_ratio("A year of 30 countries: traced / not traced", traced, plain, at_most=3)
    harness.report("The same, traced: peak memory", traced.gigabytes, at_most=2, unit="GB")
