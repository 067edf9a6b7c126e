"""`efdb footprint` on generated ledgers of 10 and 100 million transactions.

The ledger is Parquet, 5 million rows a file, in order of time over one year. Four rows in five are
euros spent on one of 200 products in one of 49 regions; the fifth is kWh in one of 10 countries,
whose factors change every hour. Every row has a factor on each of 3 indicators.

The baseline is a Python process in which bare DuckDB joins the same files to the same factors, one
row per key with a column per indicator, and sums. It converts no unit and reports no gap. Both are
timed as whole processes, in turns, the quickest of 3 runs, and their totals must agree. A second
pair uses the euro factors alone, where neither side reads a time. Last, each writes one line per
transaction and indicator as Parquet, once, for the smaller ledger, and efdb alone for the larger.

EFDB_BENCH_ROWS sets another size for the larger ledger. The files take about 7 GB.
"""

import csv
import io
import math
import os

import duckdb

from benchmarks import harness
from efdb.storage import catalog, connection

ROWS = int(os.environ.get("EFDB_BENCH_ROWS", 100_000_000))
FILES = 20
INDICATORS = ("climate", "land", "water")

LEDGER = """
copy (
    select
        n as id,
        to_timestamp(1704067200 + (n * 31622400 // {rows})) as time,
        if(is_power, 'electricity', 'Product ' || hash(n, 1) % 200) as item,
        'R' || hash(n, 2) % if(is_power, 10, 49)::ubigint as location,
        (1 + hash(n, 3) % 100000) / 100 as quantity,
        if(is_power, 'kWh', 'EUR') as unit
    from (select range as n, hash(range) % 5 = 0 as is_power from range({first}, {last}))
) to $1
"""
FACTORS = """
create temp table generated as
select *, (1 + hash(item, location, period_start, indicator) % 1000) / 1000 as value
from (
    select 'spend' as result, 'Product ' || product as item, 'R' || region as location,
        'EUR' as unit, null::timestamp as period_start
    from range(200) as p (product), range(49) as r (region)
    union all
    select 'grid', 'electricity', 'R' || region, 'kWh', hour
    from range(10) as r (region),
        range('2024-01-01'::timestamp, '2025-01-01'::timestamp, interval 1 hour) as h (hour)
), unnest(?) as i (indicator)
"""
JOINED = """
from read_parquet($1) as ledger
join read_parquet($2) as factor
    on ledger.item = factor.item and ledger.location = factor.location
"""
BY_HOUR = "and if(ledger.item = 'electricity', epoch_us(time) // 3600000000, 0) = factor.hour"
SUMS = "select " + ", ".join(f"sum(quantity * {name})" for name in INDICATORS)
LINES = "select id, time, ledger.item, ledger.location, quantity, unit, indicator, quantity * value"
BARE = "import duckdb, sys; print(*duckdb.execute(sys.argv[1], sys.argv[2:]).fetchone())"


def run(folder):
    workspace = _make_factors(folder)
    small, large = (_make_ledger(folder / f"{rows}", rows) for rows in (ROWS // 10, ROWS))

    def totals(ledger, factors, condition, *results):
        query = f"{SUMS} {JOINED} {condition}"
        ours, bare = harness.in_turns(
            3,
            lambda: harness.efdb(workspace, "footprint", ledger, *results, "--format", "csv"),
            lambda: harness.python(BARE, query, ledger / "*.parquet", folder / factors),
        )
        for row, theirs in zip(
            csv.DictReader(io.StringIO(ours.output)), bare.output.split()[-3:], strict=True
        ):
            assert math.isclose(float(row["value"]), float(theirs), rel_tol=1e-9), (row, theirs)
        return ours, bare

    ours, bare = totals(large, "all.parquet", BY_HOUR, "spend", "grid")
    harness.report_ratio(f"Totals of {ROWS:,} rows / bare join and sum", ours, bare, at_most=2)
    harness.report("  peak memory", ours.gigabytes, at_most=2, unit="GB")
    tenth, _ = totals(small, "all.parquet", BY_HOUR, "spend", "grid")
    harness.report_ratio("  / totals of a tenth of the rows", ours, tenth, at_most=10)
    ours, bare = totals(large, "spend.parquet", "", "spend")
    harness.report_ratio("  with euro factors alone / bare join and sum", ours, bare, at_most=2)

    target = folder / "lines.parquet"
    query = f"copy ({LINES} {JOINED} {BY_HOUR}) to $3"
    bare = harness.python(BARE, query, small / "*.parquet", folder / "long.parquet", target)
    tenth, ours = (
        harness.efdb(workspace, "footprint", ledger, "spend", "grid", "-o", target)
        for ledger in (small, large)
    )
    written = duckdb.execute("select count(value) from read_parquet(?)", [str(target)]).fetchone()
    assert written == (ROWS * len(INDICATORS),)
    harness.report_ratio(f"Lines of {ROWS // 10:,} rows / bare join and write", tenth, bare)
    harness.report_ratio(f"Lines of {ROWS:,} rows / those of a tenth", ours, tenth)
    harness.report("  peak memory", ours.gigabytes, at_most=2, unit="GB")


def _make_ledger(folder, rows):
    folder.mkdir()
    files = max(1, FILES * rows // ROWS)
    for number in range(files):
        first, last = rows * number // files, rows * (number + 1) // files
        query = LEDGER.format(rows=rows, first=first, last=last)
        harness.python(BARE, query, folder / f"{number:02}.parquet")
    return folder


def _make_factors(folder):
    workspace = folder / "efdb.duckdb"
    with connection.writing(workspace) as session:
        session.execute(FACTORS, list(INDICATORS))
        for name in ("spend", "grid"):
            result = catalog.add_computed(session, name, "result", inputs=[], stages=[])
            session.insert(
                "indicator",
                result.id,
                "select unnest($1) as indicator, generate_subscripts($1, 1) as position",
                list(INDICATORS),
            )
            session.insert(
                "impact",
                result.id,
                "select * exclude (result), item as item_id,"
                " period_start + interval 1 hour as period_end from generated where result = ?",
                name,
            )
        long = session.relation(
            "select result, item, location, coalesce(epoch_us(period_start) // 3600000000, 0)"
            " as hour, indicator, value from generated"
        )
        long.write_parquet(str(folder / "long.parquet"))
        cells = ", ".join(f"max(value) filter (indicator = '{i}') as {i}" for i in INDICATORS)
        wide = long.aggregate(f"result, item, location, hour, {cells}")
        wide.write_parquet(str(folder / "all.parquet"))
        wide.filter("result = 'spend'").write_parquet(str(folder / "spend.parquet"))
    return workspace
