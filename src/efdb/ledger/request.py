"""What `footprint` is asked to calculate."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from efdb.errors import InputError, suggestion

ENGINES = ("duckdb", "spark")
ROLES = ("id", "time", "item", "location", "quantity", "unit")
PRICE_BASES = ("purchaser", "producer", "basic")
_OTHER_NAMES = {"currency": "unit", "country": "location", "date": "time", "amount": "quantity"}
# Joins the columns of --by into one, so that the SQL files serve for any number of them.
LABEL_SEPARATOR = "\x1f"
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
    results: Sequence[str]
    has_accounts: bool = False
    has_shared: bool = False
    allocate_by: str | None = None
    by: Sequence[str] = ()
    period: str | None = None
    timezone: str | None = None
    engine: str = "duckdb"
    master: str | None = None
    suggests: bool = False
    defaults: Mapping[str, str] = field(default_factory=dict)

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
        if self.allocate_by and not self.has_shared:
            raise InputError("--allocate-by divides a shared burden. Name its file with --shared.")
        known = [*ROLES[1:], *_OTHER_NAMES, "price_basis", *map(str.lower, self.by)]
        for name, value in self.defaults.items():
            if name.lower() not in known or not str(value).strip():
                raise InputError(
                    f"--default {name}={value} sets no column.{suggestion(name, known)}"
                )
        if self.default("price_basis") not in (None, *PRICE_BASES):
            raise InputError(f"The price_basis of a ledger is one of {', '.join(PRICE_BASES)}.")

    def default(self, column: str) -> str | None:
        """What holds for the rows that leave that column blank."""
        names = {_role(name): str(value).strip() for name, value in self.defaults.items()}
        return names.get(_role(column))

    @property
    def is_by_item(self) -> bool:
        return any(name.lower() == "item" for name in self.by)

    @property
    def labels(self) -> list[str]:
        """The ledger's columns to total by. `item` is none of them: accounts may change it."""
        return [name for name in self.by if name.lower() != "item"]

    @property
    def label_keys(self) -> list[str]:
        """What the ledger's rows call those columns."""
        return [f"by_{index}" for index in range(len(self.labels))]


def _role(column: str) -> str:
    return _OTHER_NAMES.get(column.lower(), column.lower())
