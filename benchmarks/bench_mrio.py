"""Biodiversity per euro at the size of EXIOBASE, against one LU factorisation and against pymrio.

The table has EXIOBASE's 49 regions, 200 products and 1,113 stressors, and generated numbers: half
the cells of Z are filled, and every sector trades, two thirds of it at home. The factors
are LC-IMPACT's real ones.

efdb is timed as a whole process, from its start to the written CSV file. The baselines are timed
inside their process, without imports. pymrio's route is `calc_L` plus 14 times the `calc_accounts`
of one diagonalised stressor: one is timed, and scaled. The case with `--origin` uses a second copy
of the table, and is held against the same baselines.

It takes up to 10 minutes, 10 GB of memory and 3 GB of disk. EFDB_BENCH_PRODUCTS makes it smaller.
"""

import csv
import os
from pathlib import Path

from benchmarks import generated_mrio
from benchmarks.harness import REFERENCE, Cost, efdb, in_turns, python, report, report_ratio

REGIONAL_COMPONENTS = 14

GENERATE = """
import sys
from pathlib import Path
from benchmarks.bench_mrio import generate
generate(Path(sys.argv[1]))
"""

BARE_LU = """
import sys, time
import numpy as np
from scipy.linalg import lu_factor
size = int(sys.argv[1])
matrix = np.random.default_rng(0).random((size, size)).T
matrix *= -1 / size
matrix[np.diag_indices(size)] += 1
start = time.perf_counter()
lu_factor(matrix, overwrite_a=True, check_finite=False)
print(time.perf_counter() - start)
"""

PYMRIO_ROUTE = """
import sys, time
import pymrio
start = time.perf_counter()
table = pymrio.parse_exiobase3(sys.argv[1])
print(time.perf_counter() - start)
A = pymrio.calc_A(table.Z, table.x)
table.Z = None
start = time.perf_counter()
L = pymrio.calc_L(A)
print(time.perf_counter() - start)
del A
S = pymrio.calc_S(table.satellite.diag_stressor("P - agriculture - water").F, table.x)
Y = table.Y.T.groupby(level="region", sort=False).sum().T
start = time.perf_counter()
pymrio.calc_accounts(S, L, Y)
print(time.perf_counter() - start)
"""


def products():
    with (REFERENCE / "mrio" / "labels" / "products.tsv").open(encoding="utf-8") as stream:
        names = [row["ExioName"] for row in csv.DictReader(stream, delimiter="\t")]
    return names[: int(os.environ.get("EFDB_BENCH_PRODUCTS", len(names)))]


def generate(path):
    """Run in a process of its own, whose peak memory the timed ones then cannot inherit."""
    stressors = generated_mrio.exiobase_stressors(REFERENCE)
    generated_mrio.save(generated_mrio.generate(products(), stressors, seed=1), path)


def run(folder: Path) -> None:
    if not (REFERENCE / "mrio").is_dir():
        print(f"Skipped: no reference data at {REFERENCE}.")
        return
    table, workspace = folder / "IOT_generated_pxp.zip", folder / "efdb.duckdb"
    size = len(generated_mrio.REGIONS) * len(products())
    print(f"{size:,} sectors, generated numbers", flush=True)
    python(GENERATE, table)
    efdb(workspace, "ingest", REFERENCE / "mrio" / "LC-Impact", "--name", "lcimpact")

    ingest = efdb(workspace, "ingest", table, "--name", "subject")
    report("ingest, peak memory", ingest.gigabytes, unit="GB", detail=f"{ingest.seconds:.2f} s")

    efdb(workspace, "ingest", table, "--name", "origin")
    command = ("assess", "subject", "lcimpact", "-o", folder / "pdf.csv")
    lu, assess, both = in_turns(
        3,
        lambda: _bare_lu(size),
        lambda: efdb(workspace, *command),
        lambda: efdb(workspace, *command, "--origin", "origin"),
    )
    for label, cost in (("assess", assess), ("assess --origin", both)):
        report_ratio(f"{label} / one LU", cost, lu, at_most=1.5)
        report(f"{label}, peak memory", cost.gigabytes, at_most=3, unit="GB")

    peer = python(PYMRIO_ROUTE, table)
    parse, inverse, accounts = map(float, peer.output.split())
    report_ratio("ingest / pymrio.parse_exiobase3", ingest, Cost(parse, 0, ""), at_most=1)
    route = Cost(inverse + REGIONAL_COMPONENTS * accounts, peer.gigabytes, "")
    print(
        f"pymrio: calc_L {inverse:.1f} s + {REGIONAL_COMPONENTS} x calc_accounts {accounts:.1f} s"
        f" (one timed, then scaled), in {peer.gigabytes:.1f} GB"
    )
    report_ratio("pymrio's route / assess", route, assess, at_least=50)
    report_ratio("pymrio's route / assess --origin", route, both, at_least=50)


def _bare_lu(size):
    cost = python(BARE_LU, size)
    return Cost(float(cost.output), cost.gigabytes, "")
