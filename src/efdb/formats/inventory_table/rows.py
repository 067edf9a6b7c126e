"""The cells of plain tables as Python values, and what several rows say of one thing."""

from bisect import bisect_right
from collections.abc import Sequence
from itertools import accumulate
from typing import Any, NoReturn

from efdb.formats.common.inventories.records import Extra
from efdb.formats.inventory_table.facts import (
    ACTIVITY_EXTRA,
    COLUMNS,
    EXCHANGE_EXTRA,
    FLOW_EXTRA,
    SHARES,
)
from efdb.tables.columns import fold_header
from efdb.tables.table import Key, Table

_NUMBERS = {"amount", "alt_factor", "activity_type", *SHARES}
_IDS = {"flow_id", "activity_id", "activity_key", "provider", "unit_id"}


class Rows:
    """The rows of several tables, numbered through. A further column's key has its prefix."""

    def __init__(self, tables: Sequence[Table]) -> None:
        self._tables = tables
        self._starts = [0, *accumulate(map(len, tables))]
        self._blank = [None] * self._starts[-1]
        self._keys = [_keys(table) for table in tables]
        self._columns: dict[str, list[Any]] = {}
        for key in sorted({key for keys in self._keys for key in keys}):
            cells = self._columns[key] = []
            for table, keys in zip(tables, self._keys, strict=True):
                cells += _read(table, keys[key]) if key in keys else [None] * len(table)
        self._extras = {
            prefix: [key for key in self._columns if key.startswith(prefix)]
            for prefix in (ACTIVITY_EXTRA, FLOW_EXTRA, EXCHANGE_EXTRA)
        }

    def __getitem__(self, key: str) -> list[Any]:
        return self._columns.get(key, self._blank)

    def __contains__(self, key: str) -> bool:
        return key in self._columns

    def put(self, key: str, row: int, value: Any) -> None:
        self._columns.setdefault(key, [*self._blank])[row] = value

    def further(self, *headers: str) -> list[Any]:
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
                table, index, _ = self._find(first, key)
                place = table.place(index).removeprefix(f"{self._find(row, key)[0].label}, ")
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
        table, index, column = self._find(row, key)
        table.fail(index, column, problem)

    def place(self, row: int, key: str) -> str:
        table, index, column = self._find(row, key)
        return table.place(index, column)

    def _find(self, row: int, key: str) -> tuple[Table, int, Key]:
        number = bisect_right(self._starts, row) - 1
        return self._tables[number], row - self._starts[number], self._keys[number].get(key, key)


def _keys(table: Table) -> dict[str, Key]:
    keys: dict[str, Key] = {column.key: column.key for column in COLUMNS if column.key in table}
    for index in table.other_indexes():
        header = table.header[index] or f"column {index + 1}"
        has_prefix = header.startswith((ACTIVITY_EXTRA, FLOW_EXTRA, EXCHANGE_EXTRA))
        keys[header if has_prefix else EXCHANGE_EXTRA + header] = index
    return keys


def _read(table: Table, key: Key) -> list[Any]:
    if key in _NUMBERS:
        return table.numbers(key).to_pylist()
    if str(key).startswith("is_"):
        return table.booleans(key).to_pylist()
    # Repeated texts share one object, which keeps a large table small.
    encoded = (table.ids(key) if key in _IDS else table.text(key)).dictionary_encode()
    texts = encoded.dictionary.to_pylist()
    return [None if index is None else texts[index] for index in encoded.indices.to_pylist()]
