"""Workbooks in which text stays text."""

import math
import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from decimal import Decimal
from pathlib import Path
from typing import Any

from xlsxwriter import Workbook
from xlsxwriter.exceptions import FileCreateError

from efdb.errors import OutputError

MOST_ROWS = 1_048_576
MOST_CHARACTERS = 32_767


class _Exact(float):
    """XlsxWriter prints 16 digits, and some doubles need 17 to be read back unchanged."""

    def __format__(self, spec: str) -> str:
        return repr(float(self)).removesuffix(".0")


@contextmanager
def workbook(path: Path) -> Iterator[Workbook]:
    """Rows must be written in order, as they go straight to disk."""
    book = Workbook(path, {"constant_memory": True, "use_zip64": True})
    yield book
    try:
        book.close()
    except FileCreateError as error:
        raise error.args[0] from error


def add_sheet(
    book: Workbook, name: str, header: Sequence[str], rows: Iterable[Sequence[Any]]
) -> Any:
    """A sheet with a frozen header and filters. Cells typed into it later are text too."""
    sheet = book.add_worksheet(re.sub(r"[][:*?/\\']", "_", name)[:31])
    bold, text = book.add_format({"bold": True}), book.add_format({"num_format": "@"})
    for column, title in enumerate(header):
        is_text = re.search("(?i)cas|^number$|condition", title)
        sheet.set_column(
            column, column, min(max(len(title) + 4, 14), 40), text if is_text else None
        )
        sheet.write_string(0, column, title, bold)
    sheet.freeze_panes(1, 0)
    last = 0
    for last, row in enumerate(rows, 1):
        if last >= MOST_ROWS:
            raise OutputError(f"A sheet holds {MOST_ROWS:,} rows at most. Write CSV or Parquet.")
        for column, value in enumerate(row):
            if value is not None:
                write_cell(sheet, last, column, value)
    sheet.autofilter(0, 0, last, len(header) - 1)
    return sheet


def write_cell(sheet: Any, row: int, column: int, value: Any, style: Any = None) -> None:
    if isinstance(value, bool):
        sheet.write_boolean(row, column, value, style)
    elif isinstance(value, int | float | Decimal) and math.isfinite(value):
        sheet.write_number(row, column, _Exact(value), style)
    elif len(text := str(value)) > MOST_CHARACTERS:
        raise OutputError(
            f"Row {row + 1} has a cell of over {MOST_CHARACTERS:,} characters, more than a sheet"
            " holds. Write CSV or Parquet."
        )
    else:
        sheet.write_string(row, column, text, style)
