"""The sections of a Brightway workbook or CSV file, laid out as bw2io reads them."""

import csv
import io
import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from efdb.errors import InputError
from efdb.tables.source import Source
from efdb.tables.values import number, text

_TITLES = ("activity", "database", "project parameters", "database parameters")
_TABLES = ("exchanges", "parameters")
_LINE = r'(?i)(?:^|[\r\n])"?'
_ACTIVITY = re.compile(_LINE + r'activity"?([,;\t])')
_EXCHANGES = re.compile(_LINE + r'exchanges"?[,;\t ]*[\r\n]')
_DECIMAL_COMMA = re.compile(r"(?i)-?\d+,\d+(e[-+]?\d+)?")
_SPELLINGS = {"product": "reference product", "comments": "comment"}


@dataclass
class Fields:
    """By their names in lower case. Blanks are absent."""

    place: str
    values: dict[str, str] = field(default_factory=dict)
    has_decimal_comma: bool = False

    def __getitem__(self, key: str) -> str | None:
        return self.values.get(key)

    def put(self, key: str, cell: str) -> None:
        key = key.lower()
        if key and cell and cell != "(Unknown)":
            self.values[key] = cell
            self.values.setdefault(_SPELLINGS.get(key, key), cell)

    def number(self, key: str) -> float | None:
        cell = self[key]
        if cell and self.has_decimal_comma and _DECIMAL_COMMA.fullmatch(cell):
            cell = cell.replace(",", ".")
        return number(cell, f"{self.place}, '{key}'")


@dataclass
class Section:
    title: str
    name: str
    fields: Fields
    group: str | None = None
    exchanges: list[Fields] = field(default_factory=list)
    parameters: list[Fields] = field(default_factory=list)


def detect(source: Source) -> bool:
    if not source.workbook:
        return bool(_ACTIVITY.search(source.head) and _EXCHANGES.search(source.head))
    for grid in source.grids:
        rows = [header.cells for header in grid.possible_headers()]
        words = {row[0].strip().lower() for row in rows}
        is_named = any(row[0].strip().lower() == "database" and row[1:2] != [""] for row in rows)
        if "activity" in words and ("exchanges" in words or is_named):
            return True
        if is_named and words & set(_TITLES[2:]):
            return True
    return False


def sections(source: Source) -> Iterator[Section]:
    for label, rows, has_comma in _sheets(source):
        section: Section | None = None
        table: list[Fields] | None = None
        header: list[str] = []
        for line, cells in _kept(rows, label):
            place, word, second = f"{label}, row {line}", cells[0].lower(), "".join(cells[1:2])
            is_field = table is None and section and section.title == "activity"
            if word in _TITLES and not (word == "database" and is_field):
                if section:
                    yield section
                section, header = Section(word, second, Fields(place, {}, has_comma)), []
                table = section.parameters if word.endswith("parameters") else None
            elif section is None:
                if word == "exchanges":
                    raise InputError(f"{place}: these exchanges have no 'Activity' above them.")
            elif word in _TABLES and not any(cells[2:]) and (word == "parameters" or not second):
                table, header = getattr(section, word), []
                section.group = second or section.group
            elif table is None:
                section.fields.put(word, second)
            elif not header:
                header = cells
            else:
                table.append(row := Fields(place, {}, has_comma))
                for key, cell in zip(header, cells, strict=False):
                    row.put(key, cell)
        if section:
            yield section


def _sheets(source: Source) -> Iterator[tuple[str, list[list[str]], bool]]:
    """Each with whether a comma in a number can only be a decimal mark."""
    if source.workbook:
        yield from ((grid.label, grid.rows(), False) for grid in source.grids)
        return
    found = _ACTIVITY.search(source.head)
    delimiter = source.options.delimiter or (found[1] if found else ",")
    stream = io.StringIO(source.utf8.decode(), newline="")
    try:
        rows = list(csv.reader(stream, delimiter=delimiter))
    except csv.Error as error:
        raise InputError(f"{source.label} cannot be read as CSV: {error}.") from error
    yield source.label, rows, (source.options.decimal or ",."[delimiter == ","]) == ","


def _kept(rows: list[list[str]], label: str) -> Iterator[tuple[int, list[str]]]:
    """The first cell may say to skip the sheet, or to cut off its columns after some number."""
    first, width = [*(rows[0] if rows else ()), "", ""], None
    if first[0].strip().lower() == "skip":
        return
    if first[0].strip().lower() == "cutoff":
        width = int(number(first[1], f"{label}, cutoff") or 0) or None
    for line, row in enumerate(rows, 1):
        if any(cells := [text(cell) or "" for cell in row[:width]]):
            yield line, cells
