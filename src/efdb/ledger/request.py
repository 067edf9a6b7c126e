"""What `footprint` is asked to do."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from efdb.errors import InputError, suggestion

ENGINES = ("duckdb", "spark")
ROLES = ("id", "time", "item", "location", "quantity", "unit")
# How each period is labelled: a week by its Monday. Quarters are spelled out in SQL.
PERIOD_FORMATS = {
    "hour": "%Y-%m-%d %H:00",
    "day": "%Y-%m-%d",
    "week": "%Y-%m-%d",
    "month": "%Y-%m",
    "quarter": "%Y-%m",
    "year": "%Y",
}


@dataclass(frozen=True)
class Request:
    ledger: Any  # paths, folders and patterns, or a frame
    results: Sequence[str]
    accounts: Any = None
    shared: Any = None
    allocate_by: str | None = None
    by: Sequence[str] = ()
    period: str | None = None
    timezone: str | None = None
    time_format: str | None = None
    columns: Mapping[str, str] = field(default_factory=dict)
    read_options: Mapping[str, Any] = field(default_factory=dict)
    each: bool = False
    output: Path | None = None
    unscored: Path | None = None
    engine: str = "duckdb"
    master: str | None = None

    def __post_init__(self) -> None:
        if not self.results:
            raise InputError("Name at least one result of `efdb assess` after the ledger.")
        if self.engine not in ENGINES:
            raise InputError(f"There is no engine '{self.engine}'. Choose duckdb or spark.")
        if self.master and self.engine != "spark":
            raise InputError("--master is for Spark. Add --engine spark, or leave it out.")
        if self.period and self.period not in PERIOD_FORMATS:
            raise InputError(
                f"There is no period '{self.period}'. Choose from: {', '.join(PERIOD_FORMATS)}."
            )
        if self.allocate_by and self.shared is None:
            raise InputError("--allocate-by divides a shared burden. Name its file with --shared.")
        for role in self.columns:
            if role not in ROLES:
                raise InputError(f"--column cannot name '{role}'.{suggestion(role, ROLES)}")

    @property
    def is_by_item(self) -> bool:
        return any(name.lower() == "item" for name in self.by)

    @property
    def labels(self) -> list[str]:
        """The ledger's columns to total by. `item` is none of them: accounts may change it."""
        return [name for name in self.by if name.lower() != "item"]
