"""Times whole processes, and prints each figure as a ratio beside its target."""

import os
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

REFERENCE = Path(
    os.environ.get("EFDB_REFERENCE_DATA") or Path(__file__).parent.parent.parent / "shared" / "data"
)


@dataclass(frozen=True)
class Cost:
    seconds: float
    gigabytes: float
    output: str


def measure(*command, repeat=1, before=None):
    """The quickest of `repeat` runs, with its peak memory. `before` runs ahead of each."""
    costs = []
    for _ in range(repeat):
        if before:
            before()
        with tempfile.TemporaryFile("w+") as out, tempfile.TemporaryFile("w+") as err:
            start = time.perf_counter()
            process = subprocess.Popen([str(word) for word in command], stdout=out, stderr=err)
            _, status, usage = os.wait4(process.pid, 0)
            seconds = time.perf_counter() - start
            out.seek(0)
            err.seek(0)
            if status:
                raise RuntimeError(f"{command} failed:\n{err.read()}")
            peak = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
            costs.append(Cost(seconds, peak / 1e9, out.read()))
    return min(costs, key=lambda cost: cost.seconds)


def in_turns(rounds, *runs):
    """The quickest cost of each of `runs`. They take turns, so that a busy spell slows them all."""
    turns = [[run() for run in runs] for _ in range(rounds)]
    return [min(costs, key=lambda cost: cost.seconds) for costs in zip(*turns, strict=True)]


def efdb(workspace, *arguments, **options):
    return measure(sys.executable, "-m", "efdb", *arguments, "--db", workspace, **options)


def python(code, *arguments, **options):
    return measure(sys.executable, "-c", code, *arguments, **options)


def report(label, value, *, at_most=None, at_least=None, unit="x", detail=""):
    if at_most is not None:
        verdict = f"target <= {at_most:g}: {'met' if value <= at_most else 'MISSED'}"
    elif at_least is not None:
        verdict = f"target >= {at_least:g}: {'met' if value >= at_least else 'MISSED'}"
    else:
        verdict = ""
    print(f"{label:<58}{value:>9.2f} {unit:<3}{verdict:<24}{detail}", flush=True)


def report_ratio(label, cost, baseline, **target):
    detail = f"{cost.seconds:.2f} s / {baseline.seconds:.2f} s"
    report(label, cost.seconds / baseline.seconds, detail=detail, **target)
