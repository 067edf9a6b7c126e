"""Gives an engine the view `ledger_row`: all of a ledger's transactions, in one shape."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from efdb.ledger.engines.engine import Engine
from efdb.ledger.queries import query
from efdb.ledger.request import LABEL_SEPARATOR, Request
from efdb.storage.session import quote_text
from efdb.tables.parquet_files import states_zone

_STAGED = (
    *("file", "file_row", "id", "time", "item", "location", "quantity", "unit"),
    *("clock", "time_kind", "weight", "label"),
)


@dataclass(frozen=True)
class Shape:
    """What Parquet files must share to be read as one: by key, a (header, type) or a constant."""

    stored: tuple[tuple[str, str, str], ...]
    constant: tuple[tuple[str, str | None], ...]

    @property
    def types(self) -> dict[str, str]:
        return {key: kind for key, _, kind in self.stored} | {k: "TEXT" for k, _ in self.constant}


@dataclass(frozen=True)
class PlainText:
    """A query with the columns of `ledger_row` but no row numbers, which holds only if its keys
    turn out to need no tidying. `total_label` is a pattern for the name of a row of totals."""

    query: str
    total_label: str


@dataclass(frozen=True)
class Transactions:
    """Parquet files as their owner typed them, and one that has the columns of `ledger_row`."""

    in_place: Mapping[Shape, Sequence[Path]]
    staged: Path | None = None


def define_rows(
    engine: Engine, transactions: Transactions, request: Request, *, reads_time: bool
) -> str | None:
    """Returns the kind of time that all rows have, if the types of the columns tell."""
    groups, staged = transactions.in_place, transactions.staged
    is_uniform = not staged and len({(s.types.get("id"), s.types.get("time")) for s in groups}) < 2
    parts: list[str] = []
    kinds = set()
    for shape, files in groups.items():
        name = f"ledger_part_{len(parts)}"
        engine.open_parquet(name, files, shape.stored)
        clock, kind = _clock(shape.types.get("time") if reads_time else None)
        timed = f"(\n{query(clock).replace('ledger_part', name)}) as timed"
        parts.append(_projection(timed, shape, request, kind, keeps_types=is_uniform))
        kinds.add(kind)
    if staged:
        engine.open_parquet("ledger_staged", [staged], [(name, name, "") for name in _STAGED])
        parts.append(f"select {', '.join(_STAGED)} from ledger_staged")
    engine.define("ledger_row", " union all ".join(parts))
    return kinds.pop() if len(kinds) == 1 and not staged else None


def _projection(
    view: str, shape: Shape, request: Request, time_kind: str, *, keeps_types: bool
) -> str:
    """The columns of the staged file, from those that `Engine.open_parquet` gives and a clock."""
    cells: dict[str, str] = {key: key for key, _, _ in shape.stored}
    cells |= {key: "null" if text is None else quote_text(text) for key, text in shape.constant}

    def typed(key: str, kind: str, default: str = "null") -> str:
        if kind == "varchar" and states_zone(shape.types.get(key, "")):
            return f"cast(cast({key} as timestamp) as varchar) || 'Z'"  # the same in both engines
        return f"cast({cells.get(key, default)} as {kind})"

    def carried(key: str, default: str = "null") -> str:
        return key if keeps_types and cells.get(key) == key else typed(key, "varchar", default)

    labels = [
        f"coalesce(nullif({typed(key, 'varchar')}, ''), {quote_text(request.default(name) or '')})"
        for key, name in zip(request.label_keys, request.labels, strict=True)
    ]
    columns = {
        "file": "parquet_file",
        "file_row": "parquet_row",
        "id": carried("id", "parquet_name || ':' || cast(parquet_row as varchar)"),
        "time": carried("time"),
        "item": typed("item", "varchar"),
        "location": typed("location", "varchar"),
        "quantity": typed("quantity", "double"),
        "unit": typed("unit", "varchar"),
        "clock": "cast(clock as double)",
        "time_kind": quote_text(time_kind),
        "weight": typed("weight", "double", "1"),
        "label": f" || {quote_text(LABEL_SEPARATOR)} || ".join(labels) or "cast(null as varchar)",
    }
    return f"select {', '.join(f'{columns[name]} as {name}' for name in _STAGED)} from {view}"


def _clock(column_type: str | None) -> tuple[str, str]:
    """The query that reads a column of times of this type, and their kind."""
    if column_type is None:
        return "no_clock", "instant"
    if column_type == "DATE":
        return "date_clock", "date"
    if column_type.startswith("TIMESTAMP"):
        clock = "nanosecond_clock" if column_type.endswith("_NS") else "timestamp_clock"
        return clock, "instant" if states_zone(column_type) else "local"
    return "unix_clock", "instant"
