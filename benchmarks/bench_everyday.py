"""The commands that people run all day, each against the least that its work could take.

Every figure is of whole processes that take turns with their baseline; the quickest run counts.
The small commands work on the bundled examples. The ledger is a generated CSV file of 10 million
rows on 200 items in 49 regions, and its baseline groups and sums it.
"""

import shutil

import duckdb

from benchmarks.harness import REFERENCE, efdb, in_turns, measure, python, report, report_ratio
from efdb.bundled import EXAMPLES

LEDGER = """
select range as id, date '2024-01-01' + (range // 27500)::integer as date,
    'Product ' || hash(range, 1) % 200 as item, 'R' || hash(range, 2) % 49 as location,
    (1 + hash(range, 3) % 100000) / 100 as quantity, 'EUR' as unit
from range(10_000_000)
"""
FACTORS = """
select 'Product ' || p as item, 'R' || r as location, 'kg CO2e/EUR' as unit, (p + r) / 100 as factor
from range(200) as products (p), range(49) as regions (r)
"""
GROUP_AND_SUM = """
import duckdb, sys
query = "select item, location, unit, sum(quantity) from read_csv(?) group by all"
print(len(duckdb.execute(query, sys.argv[1:]).fetchall()))
"""
ALL_SHEETS = """
import sys, python_calamine
book = python_calamine.CalamineWorkbook.from_path(sys.argv[1])
for name in book.sheet_names:
    book.get_sheet_by_name(name).to_python()
"""


def run(folder):
    ready, work = folder / "ready.duckdb", folder / "work.duckdb"
    duckdb.sql(LEDGER).write_csv(str(folder / "ledger.csv"))
    duckdb.sql(FACTORS).write_csv(str(folder / "spend.csv"))
    efdb(ready, "ingest", EXAMPLES / "method.csv", "--units", EXAMPLES / "units.csv")
    efdb(ready, "ingest", EXAMPLES / "inventory/bakery.csv", folder / "spend.csv")

    def compare(label, words, baseline, rounds, target):
        def ours():
            return efdb(work, *words, before=lambda: shutil.copyfile(ready, work))

        report_ratio(label, *in_turns(rounds, ours, baseline), at_most=target)

    def start_up():
        return python("import duckdb")

    compare(
        "ingest the example list / import duckdb",
        ["ingest", EXAMPLES / "flows.csv"],
        start_up,
        5,
        4,
    )
    compare(
        "assess the bakery, with its mapping / the same",
        ["assess", "bakery", "method"],
        start_up,
        5,
        6,
    )
    ledger = folder / "ledger.csv"
    words = ["footprint", ledger, "spend"]
    compare(
        "footprint of a CSV / group and sum", words, lambda: python(GROUP_AND_SUM, ledger), 2, 2.5
    )
    if (book := REFERENCE / "methods/ReCiPe2016_CFs_v1.1_20180117.xlsx").exists():
        compare(
            "ingest ReCiPe / calamine", ["ingest", book], lambda: python(ALL_SHEETS, book), 2, 3
        )
    if (tar := REFERENCE / "inventories/TianGong_ilcd.tar.gz").exists():
        compare(
            "ingest TianGong / tar tzf", ["ingest", tar], lambda: measure("tar", "tzf", tar), 1, 7
        )
    efdb(empty := folder / "empty.duckdb", "sql", "select 1", "--write")
    report("An empty workspace", empty.stat().st_size / 1e6, unit="MB")
