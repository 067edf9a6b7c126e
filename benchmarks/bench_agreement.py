"""How far the mapper agrees with published mappings, and its coverage between four lists."""

import json
import sys
from itertools import permutations

from benchmarks.harness import REFERENCE, efdb, measure

LISTS = {
    "ILCD": "ILCD_EFv3.0.csv.gz",
    "ecoinvent": "ecoinventEFv3.7.csv",
    "FEDEFL": "FEDEFLv1.0.3.csv.gz",
    "IDEA": "IDEA_EFv2.3.csv",
}
CONTEXTS = ["--rules", REFERENCE / "rules" / "ecoinvent_to_ReCiPe2016_contexts.csv"]
RECIPE = ("method", REFERENCE / "mapped" / "ReCiPe2016_midpoint_H_mapped_3.12.csv")
FEDEFL = ("flows", REFERENCE / "mappings" / "ecoinventEFv3.6toFEDEFLv1.0.3.csv")
TASKS = [
    (["ei36", "FEDEFL", "--profile", "glad"], FEDEFL),
    (["ei36", "FEDEFL"], FEDEFL),
    (["ei312", "recipe", "--profile", "glad", *CONTEXTS], RECIPE),
    (["ei312", "recipe", *CONTEXTS], RECIPE),
    (["ei312", "recipe"], RECIPE),
]


def run(folder):
    if not REFERENCE.is_dir():
        print(f"Skipped: no reference data at {REFERENCE}.")
        return
    workspace, output = folder / "efdb.duckdb", folder / "mapped.csv"
    lists = LISTS | {"ei36": "ecoinventEFv3.6.csv", "ei312": "ecoinventEFv3.12.csv"}
    for name, file in lists.items():
        efdb(workspace, "ingest", REFERENCE / "flowlists" / file, "--name", name)
    efdb(
        workspace,
        "ingest",
        REFERENCE / "methods/ReCiPe2016_midpoint_H_input.csv",
        "--name",
        "recipe",
    )
    tool = REFERENCE.parent / "tools" / "agreement.py"
    for arguments, (kind, published) in TASKS:
        efdb(workspace, "map", *arguments, "-o", output)
        figures = measure(sys.executable, tool, kind, output, published).output
        print(*(getattr(word, "name", word) for word in arguments), figures, sep=" ", end="")
    for source, target in permutations(LISTS, 2):
        efdb(workspace, "map", source, target, "--name", "pair")
        query = (
            "select round(100 * sum(share), 1) as mapped from v1.coverage"
            " where mapping = 'pair' and status in ('mapped', 'split')"
        )
        (row,) = json.loads(efdb(workspace, "sql", query, "--format", "json").output)
        print(f"{source} to {target}: {row['mapped']}% mapped", flush=True)
