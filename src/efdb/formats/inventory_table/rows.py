"""The cells of plain tables as Python values, and what several rows say of one thing."""

from bisect import bisect_right
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NoReturn

import pyarrow as pa
import pyarrow.compute as pc

from efdb.formats.common.inventories.records import Extra
from efdb.formats.inventory_table.cells import Amounts, Cells, raw, row_list
from efdb.formats.inventory_table.facts import (
    ACTIVITY_EXTRA,
    COLUMNS,
    EXCHANGE_EXTRA,
    FLOW_EXTRA,
    SHARES,
)
from efdb.tables.columns import fold_header
from efdb.tables.table import Key, Table, cell_error

_NUMBERS = {"amount", "alt_factor", "activity_type", *SHARES}
_IDS = {"flow_id", "activity_id", "activity_key", "provider", "unit_id"}
_ReadNumbers = Callable[[Table, str], pa.Array]


@dataclass(frozen=True)
class _Part:
    """What it takes to name a place in a table that has been let go."""

    label: str
    row_numbers: Sequence[int]
    titles: dict[str, str]


class Rows:
    """The rows of several tables, numbered through. A further column's key has its prefix."""

    def __init__(self) -> None:
        self._parts: list[_Part] = []
        self._starts = [0]
        self._columns: dict[str, Cells] = {}
        self._written: dict[str, Cells] = {}  # for errors, where a value is not its text

    def add(self, table: Table, numbers: _ReadNumbers = Table.numbers) -> None:
        keys, start = _keys(table), self._starts[-1]
        for key, column in sorted(keys.items()):
            cells, text = _read(table, column, numbers), table.text(column)
            _append(self._columns, key, start, cells)
            if cells is not text and key != "amount":
                _append(self._written, key, start, text)
        self._starts.append(start + len(table))
        for column_cells in (*self._columns.values(), *self._written.values()):
            column_cells.pad(self._starts[-1])
        row_numbers = row_list()
        row_numbers.frombytes(raw(pc.add(table.row_numbers, table.shift).cast(pa.int32())))
        titles = {key: table.title(column) for key, column in keys.items()}
        self._parts.append(_Part(table.label, row_numbers, titles))

    @cached_property
    def _blank(self) -> list[None]:
        return [None] * self._starts[-1]

    @cached_property
    def _extras(self) -> dict[str, list[str]]:
        return {
            prefix: sorted(key for key in self._columns if key.startswith(prefix))
            for prefix in (ACTIVITY_EXTRA, FLOW_EXTRA, EXCHANGE_EXTRA)
        }

    def __getitem__(self, key: str) -> Cells | list[Any]:
        return self._columns.get(key) or self._blank

    def __contains__(self, key: str) -> bool:
        return key in self._columns

    def put(self, key: str, row: int, value: Any) -> None:
        if key not in self._columns:
            self._columns[key] = Cells()
            self._columns[key].pad(self._starts[-1])
        self._columns[key][row] = value

    def further(self, *headers: str) -> Cells | list[Any]:
        """The cells of a further column with one of these headers, however it is spelled."""
        wanted = set(map(fold_header, headers))
        keys = self._extras[EXCHANGE_EXTRA]
        named = (key for key in keys if fold_header(key.removeprefix(EXCHANGE_EXTRA)) in wanted)
        return self[next(named, "")]

    def one(self, key: str, rows: Sequence[int]) -> Any:
        """The value that these rows agree on. It is enough for one of them to have it."""
        if key not in self._columns:
            return None
        cells, first = self._columns[key], None
        for row in rows:
            if cells[row] is None:
                continue
            if first is None:
                first = row
            elif cells[row] != cells[first]:
                place = self.place(first).removeprefix(f"{self._find(row)[0].label}, ")
                self.fail(
                    row,
                    key,
                    f"differs from {place}, which describes the same activity or flow. Make them"
                    " agree, or give each its own id",
                )
        return None if first is None else cells[first]

    def extra(self, rows: Sequence[int], prefix: str = EXCHANGE_EXTRA) -> Extra:
        if not (keys := self._extras[prefix]):
            return None
        values = {key.removeprefix(prefix): self.one(key, rows) for key in keys}
        return {name: value for name, value in values.items() if value} or None

    def fail(self, row: int, key: str, problem: str) -> NoReturn:
        raise cell_error(self.place(row, key), (self._written.get(key) or self[key])[row], problem)

    def place(self, row: int, key: str | None = None) -> str:
        part, index = self._find(row)
        place = f"{part.label}, row {part.row_numbers[index]}"
        return f"{place}, column {part.titles[key]}" if key in part.titles else place

    def _find(self, row: int) -> tuple[_Part, int]:
        number = bisect_right(self._starts, row) - 1
        return self._parts[number], row - self._starts[number]


def _append(columns: dict[str, Cells], key: str, start: int, cells: pa.Array) -> None:
    column = columns.setdefault(key, Amounts() if key == "amount" else Cells())
    column.pad(start)
    column.extend(cells)


def _keys(table: Table) -> dict[str, Key]:
    keys: dict[str, Key] = {column.key: column.key for column in COLUMNS if column.key in table}
    for index in table.other_indexes():
        header = table.header[index] or f"column {index + 1}"
        has_prefix = header.startswith((ACTIVITY_EXTRA, FLOW_EXTRA, EXCHANGE_EXTRA))
        keys[header if has_prefix else EXCHANGE_EXTRA + header] = index
    return keys


def _read(table: Table, key: Key, numbers: _ReadNumbers) -> pa.Array:
    if key in _NUMBERS:
        return numbers(table, str(key))
    if str(key).startswith("is_"):
        return table.booleans(key)
    return table.ids(key) if key in _IDS else table.text(key)
