"""Gives an engine the view `ledger_row`: all of a ledger's files, in one shape."""

import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import duckdb

from efdb.errors import InputError
from efdb.ledger.engines.engine import Engine, literal_path, states_zone
from efdb.ledger.reading.files import find_files, is_parquet, partition_values
from efdb.ledger.reading.layout import LABEL_SEPARATOR, Layout
from efdb.storage.session import Session, quote_text

_INTEGERS = ("TINYINT", "SMALLINT", "INTEGER", "BIGINT")
_NUMBERS = (*_INTEGERS, *(f"U{name}" for name in _INTEGERS), "FLOAT", "DOUBLE", "DECIMAL")
_STAGED = (
    *("file", "file_row", "id", "time", "item", "location", "quantity", "unit"),
    *("clock", "time_kind", "weight", "label"),
)
# Seconds, milliseconds, microseconds or nanoseconds, by size. A smaller number is no Unix time.
_UNIX_TIME = (
    "case when time >= 1e19 then null when time >= 1e17 then time / 1e9"
    " when time >= 1e14 then time / 1e6 when time >= 1e11 then time / 1e3"
    " when time >= 1e8 then cast(time as double) end"
)


@dataclass(frozen=True)
class _Shape:
    """What Parquet files must share to be read as one: by key, a (header, type) or a constant."""

    stored: tuple[tuple[str, str, str], ...]
    constant: tuple[tuple[str, str | None], ...]

    @property
    def types(self) -> dict[str, str]:
        return {key: kind for key, _, kind in self.stored} | {k: "TEXT" for k, _ in self.constant}


def sources_of(ledger: Any) -> list[Any]:
    """The ledger's files, and then its frames."""
    given = ledger if isinstance(ledger, list | tuple) else [ledger]
    if not given:
        raise InputError("Name at least one file of the ledger.")
    frames = [each for each in given if not isinstance(each, str | os.PathLike)]
    return [*find_files(each for each in given if isinstance(each, str | os.PathLike)), *frames]


def open_ledger(
    session: Session, engine: Engine, sources: Sequence[Any], layout: Layout, scratch: Path
) -> str | None:
    """Parquet with typed numbers and times is read where it is; all else is staged first.

    Returns the kind of time that all rows have, if the types of the columns tell.
    """
    groups: dict[_Shape, list[Path]] = {}
    others = []
    for source in sources:
        is_typed = isinstance(source, Path) and is_parquet(source)
        shape = _shape(session, source, layout) if is_typed else None
        if shape and _is_ready(shape, layout):
            groups.setdefault(shape, []).append(source)
        else:
            others.append(source)

    parts: list[str] = []
    for shape, files in groups.items():
        name = f"ledger_part_{len(parts)}"
        engine.open_parquet(name, files, shape.stored)
        is_uniform = (
            not others and len({(s.types.get("id"), s.types.get("time")) for s in groups}) < 2
        )
        parts.append(_projection(name, shape, layout, keeps_types=is_uniform))
    if others:
        from efdb.ledger.reading.staging import stage

        stage(others, layout, scratch / "ledger.parquet")
        stored = [(name, name, "") for name in _STAGED]
        engine.open_parquet("ledger_staged", [scratch / "ledger.parquet"], stored)
        parts.append(f"select {', '.join(_STAGED)} from ledger_staged")
    engine.define("ledger_row", " union all ".join(parts))
    kinds = {_clock(shape.types if layout.reads_time else {})[1] for shape in groups}
    return kinds.pop() if len(kinds) == 1 and not others else None


def _shape(session: Session, path: Path, layout: Layout) -> _Shape:
    try:
        rows = session.relation(
            "from read_parquet(?, hive_partitioning = false)", literal_path(path)
        )
    except duckdb.Error as error:
        cause = str(error).splitlines()[0]
        raise InputError(f"{path} is a damaged Parquet file: {cause}") from error
    types = dict(zip(rows.columns, map(str, rows.types), strict=True))
    folders = {name: value for name, value in partition_values(path).items() if name not in types}
    found = layout.find([*types, *folders], str(path))
    return _Shape(
        tuple((key, header, types[header]) for key, header in found.items() if header in types),
        tuple((key, folders[header]) for key, header in found.items() if header in folders),
    )


def _is_ready(shape: _Shape, layout: Layout) -> bool:
    types = shape.types
    if layout.reads_time and "time" in types:
        is_time = types["time"].startswith(("TIMESTAMP", "DATE", *_NUMBERS))
        if not is_time or layout.request.time_format:
            return False
    return all(types.get(key, "DOUBLE").startswith(_NUMBERS) for key in ("quantity", "weight"))


def _projection(view: str, shape: _Shape, layout: Layout, *, keeps_types: bool) -> str:
    """The columns of the staged file, from those of a view that `Engine.open_parquet` made."""
    cells: dict[str, str] = {key: key for key, _, _ in shape.stored}
    cells |= {key: "null" if text is None else quote_text(text) for key, text in shape.constant}

    def typed(key: str, kind: str, default: str = "null") -> str:
        if kind == "varchar" and states_zone(shape.types.get(key, "")):
            return f"cast(cast({key} as timestamp) as varchar) || 'Z'"  # the same in both engines
        return f"cast({cells.get(key, default)} as {kind})"

    def carried(key: str, default: str = "null") -> str:
        return key if keeps_types and cells.get(key) == key else typed(key, "varchar", default)

    labels = [f"coalesce({typed(key, 'varchar')}, '')" for key in layout.label_keys]
    clock, time_kind = _clock(shape.types if layout.reads_time else {})
    columns = {
        "file": "parquet_file",
        "file_row": "parquet_row",
        "id": carried("id", "parquet_name || ':' || cast(parquet_row as varchar)"),
        "time": carried("time"),
        "item": typed("item", "varchar"),
        "location": typed("location", "varchar"),
        "quantity": typed("quantity", "double"),
        "unit": typed("unit", "varchar"),
        "clock": f"cast({clock} as double)",
        "time_kind": quote_text(time_kind),
        "weight": typed("weight", "double", "1"),
        "label": f" || {quote_text(LABEL_SEPARATOR)} || ".join(labels) or "cast(null as varchar)",
    }
    return f"select {', '.join(f'{columns[name]} as {name}' for name in _STAGED)} from {view}"


def _clock(types: Mapping[str, str]) -> tuple[str, str]:
    kind = types.get("time")
    if kind is None:
        return "null", "instant"
    if kind == "DATE":
        return "epoch(time) + 43200", "date"
    if kind.startswith("TIMESTAMP"):
        return "epoch(time)", "instant" if states_zone(kind) else "local"
    return _UNIX_TIME, "instant"
