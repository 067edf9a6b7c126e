"""Rows on standard output."""

import csv
import json
import math
import sys
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from duckdb import DuckDBPyRelation

from efdb.cli import terminal
from efdb.cli.numbers import rounded
from efdb.tables.formula_guard import guard

_RICH_ROW_LIMIT, _NARROWEST_TEXT, _LONGEST_UNIT = 500, 8, 10


@dataclass(frozen=True)
class Rows:
    """A result without pandas or Arrow, which take longer to import than most commands run."""

    columns: list[str]
    rows: list[tuple[Any, ...]]

    def column(self, name: str) -> list[Any]:
        index = self.columns.index(name)
        return [row[index] for row in self.rows]

    def records(self) -> list[dict[str, Any]]:
        return [dict(zip(self.columns, row, strict=True)) for row in self.rows]

    def only(self, columns: Sequence[str]) -> "Rows":
        return Rows([*columns], list(zip(*map(self.column, columns), strict=True)))


def fetch_rows(relation: DuckDBPyRelation) -> Rows:
    return Rows(relation.columns, relation.fetchall())


def show(result: Rows, display: str = "table", *, is_exact: bool = False) -> None:
    """On a terminal a table is trimmed for reading, unless it `is_exact`."""
    terminal.end_progress()
    if display == "csv":
        writer = csv.writer(sys.stdout, lineterminator="\n")
        writer.writerows(map(_guarded, row) for row in [tuple(result.columns), *result.rows])
    elif display == "json":
        records = [dict(zip(result.columns, map(_finite, row), strict=True)) for row in result.rows]
        print(json.dumps(records, indent=2, ensure_ascii=False, default=_as_json))
    elif not sys.stdout.isatty() or (is_exact and len(result.rows) > _RICH_ROW_LIMIT):
        _show_plainly(result, _number_columns(result))
    elif is_exact:
        _show_on_terminal(result, _number_columns(result))
    else:
        show_for_people(result)


def show_for_people(result: Rows, numbers: Sequence[str] = ()) -> None:
    """Four digits, no ids and no empty columns. `numbers` names columns of numbers as text."""
    terminal.end_progress()
    if result.rows:
        filled = [c for c in result.columns if any(x not in (None, "") for x in result.column(c))]
        result = result.only([name for name in filled if not name.endswith("_id")] or filled)
    kinds = zip(result.columns, _number_columns(result), strict=True)
    are_numbers = [is_number or name in numbers for name, is_number in kinds]
    rows = [tuple(rounded(c) if isinstance(c, float) else c for c in row) for row in result.rows]
    tell = _show_on_terminal if len(rows) <= _RICH_ROW_LIMIT else _show_plainly
    tell(Rows(result.columns, rows), are_numbers)


def _show_plainly(result: Rows, are_numbers: list[bool]) -> None:
    """Aligned, and never cut short or wrapped, so that it can be searched."""
    lines = [result.columns, *([_text(cell) for cell in row] for row in result.rows)]
    widths = [min(max(map(len, column)), 80) for column in zip(*lines, strict=True)]
    lines.insert(1, ["-" * width for width in widths])
    pads = [str.rjust if is_number else str.ljust for is_number in are_numbers]
    for line in lines:
        cells = (pad(cell, width) for pad, cell, width in zip(pads, line, widths, strict=True))
        print("  ".join(cells).rstrip())


def _show_on_terminal(result: Rows, are_numbers: list[bool]) -> None:
    from rich import box
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

    table = Table(box=box.SIMPLE_HEAD, pad_edge=False, show_edge=False)
    least = 0
    for index, (name, is_number) in enumerate(zip(result.columns, are_numbers, strict=True)):
        # Text gives way before a number is broken.
        cells = [line for row in result.rows for line in _text(row[index]).split("\n")]
        unit = name.partition("\n")[2][:_LONGEST_UNIT]
        width = max(*map(len, (*cells, *name.split(), unit)), 1) if is_number else None
        justify: Any = "right" if is_number else "left"
        table.add_column(Text(name), justify=justify, overflow="fold", width=width)
        least += (width or min(max([len(name), *map(len, cells)]), _NARROWEST_TEXT)) + 3
    if least - 3 > (console := Console()).width:
        _show_plainly(result, are_numbers)  # long lines read better than broken numbers
        return
    for row in result.rows:
        table.add_row(*(Text(_text(cell)) for cell in row))
    console.print(table)


def _number_columns(result: Rows) -> list[bool]:
    return [
        any(type(row[index]) in (int, float, Decimal) for row in result.rows[:100])
        for index in range(len(result.columns))
    ]


def _text(cell: Any) -> str:
    if isinstance(cell, float):
        return f"{cell:.10g}"
    return "" if cell is None else terminal.printable(str(cell))


def _guarded(cell: Any) -> Any:
    return guard(cell) if isinstance(cell, str) else cell


def _finite(cell: Any) -> Any:
    return None if isinstance(cell, float) and not math.isfinite(cell) else cell


def _as_json(cell: Any) -> Any:
    return float(cell) if isinstance(cell, Decimal) else str(cell)
