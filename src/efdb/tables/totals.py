"""Rows that add up the rows above them, and would count them twice.

A name alone does not tell: `Total` is also a company, and `Nitrogen, total` a flow.
"""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import reduce
from typing import TYPE_CHECKING

import pyarrow as pa
import pyarrow.compute as pc

from efdb.errors import some
from efdb.messages import note, warn
from efdb.tables import numbers

if TYPE_CHECKING:
    from efdb.tables.table import Table

_WORDS = (
    *("total", "totals", "grand total", "subtotal", "sub-total", "sub total", "sum"),
    *("summe", "gesamt", "gesamtsumme", "gesamtergebnis", "zwischensumme", "insgesamt"),
    *("total général", "sous-total", "somme", "totale", "totaal", "suma", "summa", "合計", "合计"),
)
_ALONE = {
    form + end
    for word in _WORDS
    for form in (word, word.upper(), word.title(), word.capitalize())
    for end in ("", ":", " :")
}
_IN_A_LABEL = f"(?i)^({'|'.join(_WORDS)})[ :]| (total|subtotal|summe|ergebnis):?$"
ANY_LABEL = f"{_IN_A_LABEL}|^({'|'.join(_WORDS)})$"
# After so many rows that only sound like totals, the word is data, such as a supplier.
_MOST_MISSES = 100


def leave_out(table: Table, *, is_whole: bool) -> None:
    """A table that is one block of a file cannot tell whether a total is right."""
    candidates = _labelled(table)
    if not candidates:
        return
    sums, found, misses = _Sums(table), [], 0
    for row, labels in candidates.items():
        misses += 1
        if (misses <= _MOST_MISSES or row == len(table) - 1) and _is_total(
            table, row, labels, sums
        ):
            misses = 0
            if is_whole and sums.checks(row) and not any(sums.checks(row)):
                warn(
                    f"{table.place(row)} is a total, but not that of the rows above it. Check"
                    " whether a row is missing."
                )
            sums.leave_out(row)
            found.append(row)
    if found:
        rows = some(table.row_numbers[row].as_py() + table.shift for row in found)
        note(f"{table.label}, row {rows}: left out as a total of other rows.")
        table.keep(pc.invert(pc.is_in(pa.arange(0, len(table)), pa.array(found, pa.int64()))))


def _labelled(table: Table) -> dict[int, set[str]]:
    """The rows that have such a word in a cell, in order, each with those cells."""
    columns = [table.text(index) for index in range(len(table.header))]
    gaps = [pc.is_null(cells) for cells in columns if 0 < cells.null_count < len(cells)]
    with_gap = pc.indices_nonzero(reduce(pc.or_, gaps)) if gaps else None
    alone, labels = pa.array(list(_ALONE)), dict[int, set[str]]()
    for cells in columns:
        rows = pc.indices_nonzero(pc.is_in(cells, alone)).to_pylist()
        if with_gap is not None:
            is_label = pc.match_substring_regex(cells.take(with_gap), _IN_A_LABEL)
            rows += with_gap.filter(is_label).to_pylist()
        if rows:
            for row, label in zip(rows, cells.take(rows).to_pylist(), strict=True):
                labels.setdefault(row, set()).add(label)
    return {row: labels[row] for row in sorted(labels) if row}


def _is_total(table: Table, row: int, labels: set[str], sums: _Sums) -> bool:
    unit = table.index("unit") if "unit" in table else None
    cells = [table.text(index)[row].as_py() for index in range(len(table.header))]
    read = {table.index(column.key) for column in table.columns}
    if labels.isdisjoint([next(filter(None, cells)), *(cells[index] for index in read)]):
        return False
    # A label that is merged across cells fills them all.
    emptied = {
        index
        for index, cell in enumerate(cells)
        if (cell is None and index in read and table.text(index)[row - 1].is_valid)
        or (index and cell in labels and cell == cells[index - 1])
    }
    others = [cell for i, cell in enumerate(cells) if cell and cell not in labels and i != unit]
    is_word = not labels.isdisjoint(_ALONE)
    if is_word and emptied and others and all(map(_could_be_sum, others)):
        return True
    if not (is_word or emptied):
        return False
    if is_word and emptied:
        amounts = [table.index(column.key) for column in table.columns if column.is_amount]
        return any(sums.checks(row, amounts))
    checks = sums.checks(row)
    is_unusable = not emptied.isdisjoint(table.required_indexes)
    return bool(checks) and all(checks) and (is_unusable or sums.rows_since_last(row) > 1)


def _could_be_sum(cell: str) -> bool:
    return cell == "#UNCALCULATED!" or numbers.is_any_number(pa.array([cell]))[0].as_py()


class _Sums:
    """Running sums of the columns of numbers, under either decimal mark."""

    def __init__(self, table: Table) -> None:
        self._table, self._start = table, 0
        self._running: dict[tuple[int, str], pa.Array] = {}
        self._totals: list[int] = []
        self._in_totals: dict[tuple[int, str], tuple[int, float]] = {}  # how many, and their sum

    def leave_out(self, row: int) -> None:
        self._totals.append(row)
        self._start = row + 1

    def rows_since_last(self, row: int) -> int:
        return row - self._start or row - len(self._totals)

    def checks(self, row: int, indexes: Sequence[int] = ()) -> list[bool]:
        """For each number of the row but zero, whether it is the sum of the rows above: of all,
        or of those since the last total."""
        checks = []
        for index in indexes or range(len(self._table.header)):
            cell = self._table.text(index)[row].as_py()
            if cell and re.search("[1-9]", cell) and _could_be_sum(cell):
                checks.append(any(self._fits(index, mark, row, cell) for mark in ".,"))
        return checks

    def _fits(self, index: int, mark: str, row: int, cell: str) -> bool:
        if (index, mark) not in self._running:
            cells = numbers.tidy(self._table.text(index))
            cells = pc.if_else(numbers.is_number(cells, mark), cells, None)
            values = pc.fill_null(numbers.with_point(cells, mark).cast(pa.float64()), 0.0)
            self._running[index, mark] = pc.cumulative_sum(
                pa.concat_arrays([pa.array([0.0]), values])
            )

        def between(start: int, end: int) -> float:
            running = self._running[index, mark]
            return running[end].as_py() - running[start].as_py()

        stated = between(row, row + 1)
        # A total may be rounded, or add up figures that are.
        decimals = re.search(rf"[{mark}](\d+)\D*$", cell)
        slack = min(10.0 ** -len(decimals[1] if decimals else ""), abs(stated) / 500)
        slack = max(slack, abs(stated) * 1e-9)
        if not stated:
            return False
        if abs(between(self._start, row) - stated) <= slack:
            return True
        done, earlier = self._in_totals.get((index, mark), (0, 0.0))
        earlier += sum(between(total, total + 1) for total in self._totals[done:])
        self._in_totals[index, mark] = len(self._totals), earlier
        return abs(between(0, row) - earlier - stated) <= slack
