"""The cells of a plain table as Python values, and what several rows say of one thing."""

from collections.abc import Sequence
from typing import Any

from efdb.readers.inventories.plain.columns import (
    ACTIVITY_EXTRA,
    COLUMNS,
    EXCHANGE_EXTRA,
    FLOW_EXTRA,
    SHARES,
)
from efdb.readers.inventories.records import Extra
from efdb.readers.tables.table import Key, Table

_NUMBERS = {"amount", "alt_factor", "activity_type", *SHARES}
_IDS = {"flow_id", "activity_id", "activity_key", "provider", "unit_id"}


class Rows:
    def __init__(self, table: Table) -> None:
        self.table = table
        self._blank = [None] * len(table)
        self._columns: dict[Key, list[Any]] = {
            column.key: self._read(column.key) for column in COLUMNS if column.key in table
        }
        self._extras: dict[str, dict[str, int]] = {ACTIVITY_EXTRA: {}, FLOW_EXTRA: {}, "": {}}
        for index in table.other_indexes():
            self._columns[index] = table.text(index).to_pylist()
            header = table.header[index] or f"column {index + 1}"
            prefix = next(prefix for prefix in self._extras if header.startswith(prefix))
            self._extras[prefix][header.removeprefix(prefix or EXCHANGE_EXTRA)] = index

    def __getitem__(self, key: Key) -> list[Any]:
        return self._columns.get(key, self._blank)

    def one(self, key: Key, rows: Sequence[int]) -> Any:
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
                self.table.fail(
                    row,
                    key,
                    f"differs from row {self.table.row_numbers[first]}, which describes the same"
                    " activity or flow. Make them agree, or give each its own id",
                )
        return None if first is None else cells[first]

    def extra(self, rows: Sequence[int], prefix: str = "") -> Extra:
        if not (indexes := self._extras[prefix]):
            return None
        values = {name: self.one(index, rows) for name, index in sorted(indexes.items())}
        return {name: value for name, value in values.items() if value} or None

    def _read(self, key: str) -> list[Any]:
        table = self.table
        if key in _NUMBERS:
            return table.numbers(key).to_pylist()
        if key.startswith("is_"):
            return table.booleans(key).to_pylist()
        # Repeated texts share one object, which keeps a large table small.
        encoded = (table.ids(key) if key in _IDS else table.text(key)).dictionary_encode()
        texts = encoded.dictionary.to_pylist()
        return [None if index is None else texts[index] for index in encoded.indices.to_pylist()]
