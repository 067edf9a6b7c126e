"""Spreadsheets (xlsx, xls, ods), through calamine."""

import datetime as dt
import io
import re
import zipfile
import zlib
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import cached_property
from typing import Any

import pyarrow.compute as pc
from python_calamine import CalamineError, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from efdb.errors import InputError, some, suggestion
from efdb.messages import counted, warn
from efdb.tables import limits, sheet_marks
from efdb.tables.columns import Column, locate
from efdb.tables.grid import Grid, Header, transposed
from efdb.tables.sheet_marks import UNCALCULATED, Marks, position
from efdb.tables.table import Table
from efdb.tables.xml import parse_xml

__all__ = ["UNCALCULATED", "WORKBOOK_MARKS", "SheetGrid", "Workbook", "is_workbook"]

_OLD_EXCEL = b"\xd0\xcf\x11\xe0"
WORKBOOK_MARKS = (b"PK\x03\x04", _OLD_EXCEL)
_CALCULATE = "is a formula without a value. Open the workbook in a spreadsheet, and save it"
_CORNER = re.compile(rb'<dimension ref="\w+:(\w+)"')


def is_workbook(data: bytes) -> bool:
    if data.startswith(b"PK") and zipfile.is_zipfile(io.BytesIO(data)):
        return any(mark in data for mark in (b"xl/workbook.", b"opendocument.spreadsheet"))
    return data.startswith(_OLD_EXCEL)


class Workbook:
    def __init__(self, data: bytes, label: str, decimal: str | None = None) -> None:
        self.label = label
        with self._reporting_damage():
            self._zip = zipfile.ZipFile(io.BytesIO(data)) if data.startswith(b"PK") else None
            allowed = limits.allowed_expansion(len(data), limits.MAX_BYTES_IN_MEMORY)
            if self._zip and sum(info.file_size for info in self._zip.infolist()) > allowed:
                raise InputError(f"{label} unpacks past the limit of {allowed // 2**20:,} MB.")
            self._book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        self.sheets = {
            sheet.name: SheetGrid(
                self, sheet.name, decimal, sheet.visible != SheetVisibleEnum.Visible
            )
            for sheet in self._book.sheets_metadata
            if sheet.typ != SheetTypeEnum.ChartSheet
        }

    def sheet(self, name: str) -> "SheetGrid":
        """By name, in any letter case."""
        for title, grid in self.sheets.items():
            if title.strip().casefold() == name.strip().casefold():
                return grid
        raise InputError(f"{self.label} has no sheet '{name}'.{suggestion(name, self.sheets)}")

    def read_sheet(self, name: str) -> tuple[list[list[str]], Marks]:
        with self._reporting_damage():
            xml = self._zip.read(self._parts[name]) if self._zip and name in self._parts else b""
            if corner := _CORNER.search(xml, 0, 4096):
                row, column = position(corner[1])
                if row * column > limits.MAX_SHEET_CELLS:
                    raise InputError(
                        f"{self.label}, sheet '{name}' reaches to cell {corner[1].decode()}, past"
                        f" the limit of {limits.MAX_SHEET_CELLS:,} cells. Delete the stray cells."
                    )
            sheet = self._book.get_sheet_by_name(name)
            values = sheet.to_python(skip_empty_area=False)
            marks = self._marks(name, xml)
            marks.merged += sheet.merged_cell_ranges or []
        rows = [[_text(value) for value in row] for row in values]
        _restore_midnights(values, rows)
        for (row, column), mark in marks.texts.items():
            rows.extend([] for _ in range(row + 1 - len(rows)))
            rows[row].extend([""] * (column + 1 - len(rows[row])))
            rows[row][column] = mark
        width = max(map(len, rows), default=0)
        return [row + [""] * (width - len(row)) if len(row) < width else row for row in rows], marks

    def _marks(self, name: str, xml: bytes) -> Marks:
        if self._zip and xml:
            awaits = bool(re.search(rb'fullCalcOnLoad="[1t]', self._zip.read("xl/workbook.xml")))
            return sheet_marks.of_xlsx(xml, awaits_calculation=awaits)
        return Marks() if self._ods is None else sheet_marks.of_ods(self._ods, name)

    @cached_property
    def _ods(self) -> Any:
        """The content of an ods file, if it has anything merged or hidden."""
        if self._zip and "content.xml" in self._zip.namelist():
            content = self._zip.read("content.xml")
            if b"-spanned=" in content or b":visibility=" in content:
                return parse_xml(content, self.label)
        return None

    @cached_property
    def _parts(self) -> dict[str | None, str]:
        """The XML part of each sheet of an xlsx file."""
        if not self._zip or "xl/workbook.xml" not in self._zip.namelist():
            return {}
        links = parse_xml(self._zip.read("xl/_rels/workbook.xml.rels"), self.label)
        targets = {link.get("Id"): link.get("Target", "") for link in links}
        book = parse_xml(self._zip.read("xl/workbook.xml"), self.label)
        return {
            sheet.get("name"): "xl/" + targets[str(value)].removeprefix("/xl/")
            for sheet in book.iter("{*}sheet")
            for attribute, value in sheet.attrib.items()
            if str(attribute).endswith("}id")
        }

    @contextmanager
    def _reporting_damage(self) -> Iterator[None]:
        try:
            yield
        except (
            CalamineError,
            zipfile.BadZipFile,
            zlib.error,
            KeyError,
            EOFError,
            OSError,
            RuntimeError,
            ValueError,
        ) as error:
            raise InputError(
                f"{self.label} is a damaged or protected workbook: {error}. Save it again as xlsx."
            ) from error


class SheetGrid(Grid):
    """Numbers are given with a decimal point, dates in ISO form, errors as `#NUM!` and the like."""

    def __init__(self, book: Workbook, name: str, decimal: str | None, is_hidden: bool) -> None:
        super().__init__(book.label, name, decimal)
        self._book, self._name = book, name
        self.is_hidden, self.is_asked_for = is_hidden, False

    def rows(self) -> list[list[str]]:
        """A merged cell has its text in its first cell only. Tables have it in all."""
        return self._content[0]

    @cached_property
    def _content(self) -> tuple[list[list[str]], Marks]:
        return self._book.read_sheet(self._name)

    def check(self, table: Table) -> None:
        marks = self._content[1]
        read = {table.index(column.key) for column in table.columns}
        if UNCALCULATED in marks.texts.values():
            for index in sorted(read):
                table.refuse(pc.equal(table.text(index), UNCALCULATED), index, _CALCULATE)
        super().check(table)
        if self.is_hidden and not self.is_asked_for:
            warn(f"{self.label} is hidden, and was read.")
        self.is_asked_for = True
        last = len(self.rows())
        hidden = {row + 1 for span in marks.hidden_rows for row in span[:last]}
        if hidden and (rows := [n for n in table.row_numbers.to_pylist() if n in hidden]):
            warn(
                f"{self.label} has {counted(len(rows), 'row')} hidden or filtered out, which efdb"
                f" reads like the others: row {some(rows)}. Delete what should not count."
            )
        for column in table.columns:
            index = table.index(column.key)
            if column.is_amount and any(index in span for span in marks.hidden_columns):
                warn(f"{self.label}, column '{table.header[index]}' is hidden, and was read.")

    def _is_merged(self, index: int, columns: Sequence[Column]) -> bool:
        tall = [
            left for (top, left), (end, _) in self._content[1].merged if top == index == end - 1
        ]
        row = self.rows()[index]
        return bool(locate(columns, [row[left] for left in tall if left < len(row)]))

    def _table(self, header: Header, columns: Sequence[Column]) -> Table:
        body, first = self.rows()[header.index + 1 :], header.index + 1
        width, repeated = len(body[0]) if body else 0, dict[int, list[int]]()
        for (top, left), (bottom, right) in self._content[1].merged:
            is_banner = left == 0 and right >= width - 1 > 0
            if 0 <= top - first < len(body) and left < width and not is_banner:
                cell, end = body[top - first][left], min(right + 1, width)
                for index in range(top - first, min(bottom - first + 1, len(body))):
                    row = body[index]
                    # A row that has nothing else only gives the merged cell its height.
                    if cell and (index == top - first or any(self.rows()[index + first])):
                        body[index] = [*row[:left], *[cell] * (end - left), *row[end:]]
                        if index > top - first:
                            repeated.setdefault(left, []).append(index + first + 1)
        cells = transposed(body, len(header.cells))
        table = Table(self.label, header.cells, cells, columns, first + 1, self.decimal)
        table.merged_rows = repeated
        return table


def _text(value: object) -> str:
    if isinstance(value, str):
        return value.strip()
    if isinstance(value, float):
        return repr(value).removesuffix(".0")
    if isinstance(value, dt.datetime):
        return value.isoformat(sep=" ").removesuffix(" 00:00:00")
    return str(value)


def _restore_midnights(values: list[list[Any]], rows: list[list[str]]) -> None:
    """Calamine gives midnight as a date. Among times of day it is one of them."""
    for index, cells in enumerate(zip(*values, strict=True)):
        if {dt.date, dt.datetime} <= set(map(type, cells)):
            for row, cell in zip(rows, cells, strict=True):
                row[index] += " 00:00:00" * (type(cell) is dt.date)
