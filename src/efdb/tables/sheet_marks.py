"""What calamine does not tell of a sheet, from the XML of an xlsx or ods file."""

import re
from dataclasses import dataclass, field
from typing import Any

# The text of a cell whose formula no spreadsheet has calculated yet.
UNCALCULATED = "#UNCALCULATED!"

Position = tuple[int, int]

_ERROR_CELL = re.compile(rb'<c\b(?=[^>]*\bt="e")[^>]*\br="(\w+)"[^>]*>.*?<v>([^<]*)</v>', re.S)
_FORMULA_CELL = re.compile(
    rb'<c\b(?![^>]*\bt="str")[^>]*\br="(\w+)"[^>]*>'
    rb"<f\b(?:[^>]*/>|[^>]*>[^<]*</f>)(?:<v ?/>|<v>([^<]*)</v>)?</c>"
)
_WITHOUT_VALUE = re.compile(rb"<(?:/f>|f\b[^>]*/>)(?!<v>[^<])")
_HIDDEN = rb'(?=[^>]*\bhidden="(?:1|true)")'
_HIDDEN_ROW = re.compile(rb'<row\b%b[^>]*\br="(\d+)"' % _HIDDEN)
_HIDDEN_COLUMNS = re.compile(rb'<col\b%b(?=[^>]*\bmin="(\d+)")[^>]*\bmax="(\d+)"' % _HIDDEN)
_ODS = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"


@dataclass
class Marks:
    """Rows and columns count from 0."""

    texts: dict[Position, str] = field(default_factory=dict)
    merged: list[tuple[Position, Position]] = field(default_factory=list)
    hidden_rows: list[range] = field(default_factory=list)
    hidden_columns: list[range] = field(default_factory=list)


def of_xlsx(xml: bytes, *, awaits_calculation: bool) -> Marks:
    """Calamine gives errors and uncalculated formulas as blank, which would pass for no value."""
    marks = Marks()
    is_in_doubt = b"<f" in xml and (awaits_calculation or _WITHOUT_VALUE.search(xml))
    formulas = _FORMULA_CELL.findall(xml) if is_in_doubt else []
    # XlsxWriter, and so pandas, stores 0 for every formula and asks for a calculation on opening.
    are_unset = awaits_calculation and all(value in (b"", b"0") for _, value in formulas)
    marks.texts = {position(at): UNCALCULATED for at, value in formulas if are_unset or not value}
    if b't="e"' in xml:
        marks.texts |= {position(at): error.decode() for at, error in _ERROR_CELL.findall(xml)}
    if b'hidden="1' in xml or b'hidden="t' in xml:
        marks.hidden_rows = [range(int(row) - 1, int(row)) for row in _HIDDEN_ROW.findall(xml)]
        marks.hidden_columns = [range(int(a) - 1, int(b)) for a, b in _HIDDEN_COLUMNS.findall(xml)]
    return marks


def of_ods(content: Any, name: str) -> Marks:
    marks = Marks()
    for sheet in content.iter(f"{_ODS}table"):
        if sheet.get(f"{_ODS}name") == name:
            for span, column in _spans(sheet.iter(f"{_ODS}table-column"), "columns"):
                marks.hidden_columns += [span] * _is_hidden(column)
            for span, row in _spans(sheet.iter(f"{_ODS}table-row"), "rows"):
                marks.hidden_rows += [span] * _is_hidden(row)
                for cells, cell in _spans(row, "columns"):
                    down, across = (_count(cell, f"{s}-spanned") - 1 for s in ("rows", "columns"))
                    if down or across:
                        end = span.start + down, cells.start + across
                        marks.merged.append(((span.start, cells.start), end))
    return marks


def position(reference: bytes) -> Position:
    """`B3` as (2, 1)."""
    letters = reference.rstrip(b"0123456789")
    column = 0
    for letter in letters:
        column = column * 26 + letter - ord("A") + 1
    return int(reference[len(letters) :]) - 1, column - 1


def _spans(elements: Any, side: str) -> list[tuple[range, Any]]:
    spans, start = [], 0
    for element in elements:
        spans.append((range(start, start := start + _count(element, f"{side}-repeated")), element))
    return spans


def _count(element: Any, what: str) -> int:
    return int(element.get(f"{_ODS}number-{what}", 1))


def _is_hidden(element: Any) -> bool:
    return element.get(f"{_ODS}visibility") in ("collapse", "filter")
