"""JSON and JSON Lines as blocks of a table, whose headers are paths such as `fees.total`."""

import json
import re
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from itertools import chain, islice
from pathlib import Path
from typing import Any

import pyarrow as pa

from efdb.errors import InputError, some
from efdb.tables import blocks
from efdb.tables.columns import Column, fold_header
from efdb.tables.source import ReadOptions, Source
from efdb.tables.typed import TypedGrid

ENDINGS = tuple(
    f".{name}{packed}" for name in ("json", "jsonl", "ndjson") for packed in ("", ".gz")
)
_BLOCK_RECORDS, _SHOWN_PATHS = 2**16, 30
_USUAL_LISTS = ("transactions", "result", "data", "items", "records")


def read_records(
    path: Path, columns: Sequence[Column], options: ReadOptions
) -> Iterator[tuple[TypedGrid, int]]:
    """Each block with what to add to its row numbers. A path that one has, all later ones have."""
    wanted = {fold_header(header) for column in columns for header in column.headers}

    @cache
    def leads_on(name: str) -> bool:
        return any(header.startswith(fold_header(name)) for header in wanted)

    records, rows_before = _records(path, options), 0
    names: dict[str, Any] = {}
    while block := list(islice(records, _BLOCK_RECORDS)):
        if not rows_before:  # so that an error can say what the file has
            names = dict(islice(_fields(block[0], "", lambda _: True), _SHOWN_PATHS))
        flat = [dict(_fields(record, "", leads_on)) for record in block]
        names |= dict.fromkeys(name for row in flat for name in row)
        cells = {name: pa.array([row.get(name) for row in flat], pa.string()) for name in names}
        grid = TypedGrid(pa.table(cells), str(path))
        grid.shift = rows_before
        yield grid, rows_before
        rows_before += len(block)
    if not rows_before:
        raise InputError(f"{path} has no records.")


def _fields(value: Any, path: str, leads_on: Callable[[str], bool]) -> Iterator[tuple[str, str]]:
    if isinstance(value, dict | list):
        for key, inner in value.items() if isinstance(value, dict) else enumerate(value):
            if leads_on(name := f"{path}.{key}" if path else str(key)):
                yield from _fields(inner, name, leads_on)
    elif isinstance(value, float):
        # Three decimals could be taken for thousands.
        yield path, f"{value!r}0" if re.search(r"\.\d{3}$", repr(value)) else repr(value)
    elif value is not None:
        yield path, value if isinstance(value, str) else json.dumps(value)


def _records(path: Path, options: ReadOptions) -> Iterator[dict[str, Any]]:
    """A file is JSON Lines if its first line is a whole object. A line may be a page of records."""
    lines = enumerate(blocks.lines(path, options.encoding), 1)
    filled = ((number, line) for number, line in lines if line.strip())
    first = list(islice(filled, 1))
    try:
        is_by_line = not first or isinstance(json.loads(first[0][1]), dict)
    except (ValueError, RecursionError):
        is_by_line = False
    if not is_by_line:
        yield from _listed(Source(path, options).json(), str(path), is_alone=True)
        return
    for number, line in chain(first, filled):
        try:
            value = json.loads(line)
        except (ValueError, RecursionError) as error:
            raise InputError(f"{path}, line {number}: this is not valid JSON: {error}.") from error
        yield from _listed(value, f"{path}, line {number}", is_alone=False)


def _listed(value: Any, place: str, *, is_alone: bool) -> list[dict[str, Any]]:
    """The records of a document: itself, or the list that an API wraps in an object."""
    if isinstance(value, dict):
        lists = [key for key, inner in value.items() if isinstance(inner, list)]
        usual = [key for key in _USUAL_LISTS[: None if is_alone else 2] if key in lists]
        if is_alone and not usual and len(lists) > 1:
            raise InputError(f"{place} has several lists: {some(lists)}. Keep that of the records.")
        chosen = usual or lists * is_alone
        value = value[chosen[0]] if chosen else [value]
    if not isinstance(value, list) or not all(isinstance(record, dict) for record in value):
        raise InputError(f"{place} is not a record, or a list of records.")
    return value
