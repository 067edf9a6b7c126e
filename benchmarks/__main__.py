"""Runs every benchmark, or those named: `python -m benchmarks mapping ledger`."""

import importlib
import sys
import tempfile
from pathlib import Path

names = sys.argv[1:] or [p.stem[6:] for p in sorted(Path(__file__).parent.glob("bench_*.py"))]
for name in names:
    print(f"\n== {name}", flush=True)
    with tempfile.TemporaryDirectory() as folder:
        importlib.import_module(f"benchmarks.bench_{name}").run(Path(folder))
