"""Ingest, map and start-up, each as a whole process beside its baseline.

The real lists and start-up take turns with their baseline, and the quickest run of each counts.
All find the cache of the empty workspace filled; the very first command on a machine builds it.

The bare load is DuckDB reading the gzipped FEDEFL list into a table of a new file.
"""

import csv
import gzip
import io
import shutil
import uuid

from benchmarks.harness import REFERENCE, efdb, in_turns, python, report, report_ratio

BARE_LOAD = """
import duckdb, sys
with duckdb.connect(sys.argv[1]) as connection:
    connection.execute("create table flows as from read_csv(?)", [sys.argv[2]])
"""
# flowmapper compares flows of equal context only, so it is given the routes that efdb derived
# and each context's targets alone. It prints the seconds of matching, without its set-up.
FLOWMAPPER = """
import duckdb, sys, time
from flowmapper import Flow, Flowmap
connection = duckdb.connect(sys.argv[1], read_only=True)
def flows(query):
    by_context = {}
    for context, name, unit, cas, synonyms, key in connection.sql(query).fetchall():
        data = {"name": name, "unit": unit, "context": context, "identifier": key}
        data |= {"CAS number": cas, "synonyms": (synonyms or "").split(";")}
        by_context.setdefault(context, []).append(data)
    return by_context
columns = "name, replace(unit, '*a', '*year'), cas, synonyms, flow_id"
targets = flows(f"select context, {columns} from v1.flow where dataset = 'fedefl'")
sources = flows(f'''
    select target_context, {columns} from v1.flow
    join v1.context_route on context = source_context and mapping = 'ei36_to_fedefl'
    where dataset = 'ei36' and context_rank = 0 order by md5(flow_id) limit {sys.argv[2]}''')
seconds = 0
for context, own in sources.items():
    own, others = [Flow(f) for f in own], [Flow(f) for f in targets[context]]
    start = time.perf_counter()
    Flowmap(own, others, disable_progress=True).mappings
    seconds += time.perf_counter() - start
print(seconds)
"""
FLOWMAPPER_SAMPLE, ECOINVENT_FLOWS = 500, 4310


def run(folder):
    if REFERENCE.is_dir():
        _real_lists(folder)
    else:
        print(f"The real lists are skipped: no reference data at {REFERENCE}.")
    for shares in (None, "CASNo", "Synonyms"):
        small, large = (_generated(folder, size, shares) for size in (5_000, 50_000))
        case = f"a tenth sharing {shares}" if shares else "all distinct"
        label = f"map, ten times the flows, {case}"
        report_ratio(label, large, small, at_most=12)
    workspace = folder / "generated.duckdb"
    baseline, listing, query = in_turns(
        10,
        lambda: python("import duckdb"),
        lambda: efdb(workspace, "list"),
        lambda: efdb(workspace, "sql", "select 1"),
    )
    report_ratio("efdb list / import duckdb", listing, baseline, at_most=3)
    report_ratio("efdb sql 'select 1' / import duckdb", query, baseline, at_most=3)


def _real_lists(folder):
    lists, workspace = REFERENCE / "flowlists", folder / "real.duckdb"
    fedefl, fresh = lists / "FEDEFLv1.0.3.csv.gz", folder / "fresh.duckdb"
    efdb(workspace, "ingest", fedefl, "--name", "fedefl")
    efdb(workspace, "ingest", lists / "ecoinventEFv3.6.csv", "--name", "ei36")
    efdb(workspace, "ingest", lists / "ILCD_EFv3.0.csv.gz", "--name", "ilcd")
    empty = folder / "empty.duckdb"
    efdb(empty, "sql", "--write", "select 1")
    bare, new, existing, small, large = in_turns(
        7,
        lambda: python(BARE_LOAD, fresh, fedefl, before=lambda: fresh.unlink(True)),
        lambda: efdb(fresh, "ingest", fedefl, before=fresh.unlink),
        lambda: efdb(fresh, "ingest", fedefl, before=lambda: shutil.copyfile(empty, fresh)),
        lambda: efdb(workspace, "map", "ei36", "fedefl", "-o", folder / "small.csv"),
        lambda: efdb(workspace, "map", "fedefl", "ilcd", "-o", folder / "large.csv"),
    )
    for label, cost in (("a new", new), ("an existing", existing)):
        report_ratio(f"ingest FEDEFL into {label} workspace / bare load", cost, bare, at_most=2.5)
    report("  its peak memory", existing.gigabytes, at_most=1.5, unit="GB")
    report_ratio("map ecoinvent 3.6 to FEDEFL, exported / bare load", small, bare, at_most=1.5)
    report_ratio("map FEDEFL to ILCD, exported / bare load", large, bare, at_most=5)
    report("  its peak memory", large.gigabytes, at_most=2, unit="GB")

    sampled = float(python(FLOWMAPPER, workspace, FLOWMAPPER_SAMPLE).output)
    scaled = sampled * ECOINVENT_FLOWS / FLOWMAPPER_SAMPLE
    detail = f"{sampled:.1f} s for {FLOWMAPPER_SAMPLE} flows, scaled to {scaled:.0f} s"
    report(
        "flowmapper / map ecoinvent 3.6 to FEDEFL",
        scaled / small.seconds,
        at_least=100,
        detail=detail,
    )


def _generated(folder, flowables, shared_column):
    """The cost of mapping two lists of `flowables` substances in four contexts."""
    workspace = folder / "generated.duckdb"
    workspace.unlink(missing_ok=True)
    for side in ("source", "target"):
        text = io.StringIO()
        writer = csv.DictWriter(
            text, ["Flowable", "CASNo", "Synonyms", "Unit", "Context", "FlowUUID"]
        )
        writer.writeheader()
        for number in range(flowables):
            row = {"Flowable": f"{side} {number}", "CASNo": _cas(number), "Unit": "kg"}
            if shared_column and number % 10 == 0:
                row |= {
                    "CASNo": None,
                    shared_column: _cas(0) if shared_column == "CASNo" else "source 0",
                }
            for context in ("air", "air/urban", "water", "soil"):
                writer.writerow(row | {"Context": context, "FlowUUID": uuid.uuid4()})
        (folder / f"{side}.csv.gz").write_bytes(gzip.compress(text.getvalue().encode(), 1))
    efdb(workspace, "ingest", folder / "source.csv.gz", folder / "target.csv.gz")
    return efdb(workspace, "map", "source", "target", "-o", folder / "generated.csv", repeat=3)


def _cas(number):
    digits = str(90_000_000 + number)
    check = sum(int(digit) * place for place, digit in enumerate(reversed(digits), 1)) % 10
    return f"{digits[:-2]}-{digits[-2:]}-{check}"
