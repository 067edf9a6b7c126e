"""What `assess` says of the amounts and scores that `check` would find implausible."""

from efdb.errors import some
from efdb.messages import counted, progress, warn
from efdb.storage import lookups
from efdb.storage.catalog import Dataset
from efdb.storage.session import Session

# By how surely a finding is a fault of the data.
CHECKS = [
    *("excess_emission", "mass_imbalance", "outlying_score"),
    *("water_imbalance", "land_imbalance", "counted_twice"),
]
_OUTLIER = "outlying_score"
_NAMED = 3
_LONGEST_NAME = 60


def mention_worst(session: Session, result: Dataset, inventory: Dataset) -> None:
    """At most two warnings: one for amounts and scores, one for what is counted twice."""
    progress("Checking plausibility")
    command = f"`efdb check {result.name}`"
    # A side that is missing altogether has no ratio, and is left to `check`.
    found = _ranked(session, f"from checks.balance_finding({inventory.id}) where excess notnull")
    if len({name for rank, name, _ in found if rank < CHECKS.index(_OUTLIER)}) < _NAMED:
        outliers = f"checks.score_outlier({result.id}, {inventory.id})"
        found += _ranked(session, f"select '{_OUTLIER}' as check_name, * from {outliers}")
        found.sort(key=lambda finding: finding[0])
    if found:
        _, worst, detail = found[0]
        others = list(dict.fromkeys(name for _, name, _ in found))[1:_NAMED]
        also = f" Next: {some(map(_short, others))}." if others else ""
        warn(
            f"Implausible: {_short(worst)} {detail}.{also} {command} lists all that is suspect.",
            "implausible amounts",
        )
    nested = f"checks.double_count({inventory.id}, {result.id})"
    if found := _ranked(session, f"select 'counted_twice' as check_name, * from {nested}"):
        (_, name, detail), more = found[0], len(found) - 1
        also = f" {command} has {counted(more, 'other such flow')}." if more else ""
        warn(
            f"Counted twice: '{name}' {detail}. Subtract the part, if that is not done.{also}",
            "flows counted twice",
            1 / lookups.count(session, "indicator", result.id),
        )


def _ranked(session: Session, findings: str) -> list[tuple[int, str, str]]:
    return session.rows(
        f"select list_position({CHECKS}, check_name) - 1 as rank, flowable, detail"
        f" from ({findings}) order by rank, excess desc, flowable, detail"
    )


def _short(name: str) -> str:
    return f"'{name}'" if len(name) <= _LONGEST_NAME else f"'{name[: _LONGEST_NAME - 3]}...'"
