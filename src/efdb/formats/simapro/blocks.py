"""A SimaPro CSV file as blocks of sections of rows."""

import codecs
import csv
import io
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from itertools import islice
from typing import NoReturn

from efdb.errors import InputError
from efdb.formats.common.inventories.documents import head_of
from efdb.formats.simapro import facts
from efdb.tables.chunks import cut_at_lines, raw_chunks, utf8_chunks
from efdb.tables.formula_guard import GUARDED
from efdb.tables.source import Source
from efdb.tables.values import number

PARAMETER_BLOCKS = [
    f"{scope} {kind} parameters"
    for scope in ("Database", "Project")
    for kind in ("Input", "Calculated")
]
_BLOCKS = {"Process", "Product stage", facts.METHOD, "Units", "Quantities", *PARAMETER_BLOCKS}
_FREE_TEXTS = {"Name", "Process name", "Comment", "Category"}
_DELIMITERS = {"semicolon": ";", "comma": ",", "tab": "\t"}
# An export to a spreadsheet has no braces, and each value beside its key.
_SHEET = r'"?SimaPro [^;,\t\n]*(?P<mark>[;,\t])"?(?:process|product stage)'
_START = re.compile(
    rf'(?i)(sep=.)?\s*(?:"?\{{(SimaPro|CSV |processes|methods|product stages)|{_SHEET})'
)
# SimaPro writes Windows-1252, and whatever stray bytes its database has.
_WINDOWS = "".join(bytes([byte]).decode("cp1252", "ignore") or chr(byte) for byte in range(256))
_DECIMAL = re.compile(r"(?i)-?\d+([.,])\d+(e[-+]?\d+)?%?")
_MEMBERS_TO_TRY = 5


@dataclass(slots=True)
class Row:
    line: int
    cells: list[str]

    def __getitem__(self, index: int) -> str:
        return self.cells[index] if index < len(self.cells) else ""


@dataclass
class Block:
    """The rows that stand directly under its title are the section ''."""

    title: str
    line: int
    sections: list[tuple[str, list[Row]]] = field(default_factory=lambda: [("", [])])

    def rows(self, *headings: str) -> list[Row]:
        return [row for heading, rows in self.sections if heading in headings for row in rows]

    def text(self, heading: str) -> str | None:
        return "\n".join("; ".join(row.cells) for row in self.rows(heading)) or None


def holds(source: Source, *titles: str) -> bool:
    """Whether it is a SimaPro export with such a block."""
    if source.archive:
        names = islice(filter(_may_be_export, source.archive.names), _MEMBERS_TO_TRY)
        if not any(_START.match(head_of(source, name)) for name in names):
            return False
    elif not _START.match(head_of(source)):
        return False
    title = re.compile(rf'[\r\n]"?({"|".join(titles)})"?[;,\t ]*[\r\n]'.encode())
    return any(title.search(b"\n" + chunk) for file in files(source) for chunk in file.chunks())


def files(source: Source) -> Iterator["File"]:
    if source.archive is None:
        yield File(source)
        return
    for name in filter(_may_be_export, source.archive.names):
        if _START.match(head_of(source, name)):
            yield File(source.member(name))


def other_files(source: Source) -> list[str]:
    names = source.archive.names if source.archive else ()
    return [n for n in names if not (_may_be_export(n) and _START.match(head_of(source, n)))]


def _may_be_export(name: str) -> bool:
    return name.lower().endswith((".csv", ".txt"))


class File:
    def __init__(self, source: Source) -> None:
        self.label = source.label
        self._source = source
        head = next(self.chunks())[:8192].decode(errors="ignore")
        stated = re.search(r"\{CSV separator: ?([^}]+)\}", head, re.IGNORECASE)
        # A spreadsheet that saved the file may have changed the separator, and padded the rows.
        padded = re.match(r'\s*"?\{[^}]*\}"?([;,\t])', head)
        start = _START.match(head)
        sheet_mark = start["mark"] if start else None
        self.is_sheet = sheet_mark is not None
        written = sheet_mark or (padded[1] if padded else stated[1] if stated else ";")
        self._delimiter = source.options.delimiter or _DELIMITERS.get(written.lower(), written)
        mark = re.search(r"\{Decimal separator: ?([.,])\}", head, re.IGNORECASE)
        self.decimal = source.options.decimal or (mark[1] if mark else ".")
        if len(self._delimiter) != 1:
            raise InputError(f"{self.label} names the separator {written!r}. Pass --delimiter.")
        if self.is_sheet and not source.options.decimal:
            self.decimal = self._shown_decimal()

    def chunks(self) -> Iterator[bytes]:
        """Whole lines in UTF-8."""
        source = self._source
        if not (source.opening and source.path):
            yield self._whole
        elif _states_encoding(source.opening):
            yield from cut_at_lines(utf8_chunks(source.path, source.options.encoding))
        else:
            yield from map(_as_utf8, cut_at_lines(raw_chunks(source.path)))

    @cached_property
    def _whole(self) -> bytes:
        source = self._source
        return source.utf8 if _states_encoding(source) else _as_utf8(source.data)

    def blocks(self, inner_headings: frozenset[str] = frozenset()) -> Iterator[Block]:
        """A blank row ends a section, and so does one of `inner_headings`."""
        block: Block | None = None
        after_blank = True
        for row in self._sheet_rows(inner_headings) if self.is_sheet else self._rows():
            word = row[0] if len(row.cells) == 1 else None
            if not row.cells or (block is None and row[0].startswith(("{", "sep="))):
                after_blank = True
                continue
            if block is None:
                if word is None:
                    self.fail(row, "this row belongs to no block. Remove it, or the End above it")
                block = None if word == facts.END else Block(word, row.line)
            elif (
                not after_blank
                and block.sections[-1][0] in _FREE_TEXTS
                and not block.sections[-1][1]
            ):
                block.sections[-1][1].append(row)
            elif word == facts.END or (word in _BLOCKS and after_blank):
                yield block
                block = None if word == facts.END else Block(word or "", row.line)
            elif word and (after_blank or word in inner_headings):
                block.sections.append((word, []))
            else:
                block.sections[-1][1].append(row)
            after_blank = False
        if block is not None:
            if block.title in ("Process", "Product stage", facts.METHOD):
                raise InputError(
                    f"{self.label}, line {block.line}: this {block.title.lower()} has no End, so"
                    " the file may be cut short. Export it again."
                )
            yield block

    def number(self, row: Row, index: int) -> float | None:
        cell = row[index].replace(",", ".") if self.decimal == "," else row[index]
        return number(cell, self.place(row))

    def place(self, row: Row) -> str:
        return f"{self.label}, line {row.line}"

    def fail(self, row: Row, problem: str) -> NoReturn:
        raise InputError(f"{self.place(row)}: {problem}.")

    def _shown_decimal(self) -> str:
        """The header of a sheet does not say."""
        numbers = (cell for row in self._rows() for cell in row.cells[1:4] if len(row.cells) > 2)
        marks = {found[1] for cell in numbers if (found := _DECIMAL.fullmatch(cell))}
        if len(marks) > 1:
            raise InputError(f"{self.label} has decimal points and commas. Pass --decimal.")
        return marks.pop() if marks else "."

    def _sheet_rows(self, headings: frozenset[str]) -> Iterator[Row]:
        """As a CSV export has them: a value under its key, and an End to each block."""
        title, in_table, after_blank, line = None, False, True, 0
        for row in self._rows():
            line, word = row.line, row[0]
            if word in _BLOCKS and len(row.cells) == 1 and (after_blank or title is None):
                yield from (Row(line, []), Row(line, [facts.END]))
                title, in_table = word, word not in ("Process", "Product stage")
                yield row
            elif title is None and word not in headings:
                continue  # the header
            elif word in headings and (after_blank or len(row.cells) == 1):
                title, in_table = title or word, True
                yield from (Row(line, []), Row(line, [word]))
            elif in_table or not word or word == facts.END:
                yield row
            else:
                yield from (Row(line, []), Row(line, [word]), Row(line, row.cells[1:]))
            after_blank = row.cells in ([], [facts.END])
        yield from (Row(line, []), Row(line, [facts.END]))

    def _rows(self) -> Iterator[Row]:
        line, is_guarded = 1, False

        def lines() -> Iterator[str]:
            nonlocal is_guarded
            for chunk in self.chunks():
                is_guarded = is_guarded or bool(re.search(rb"'[=+@-]", chunk))
                yield from io.TextIOWrapper(io.BytesIO(chunk), "utf-8", newline="")

        reader = csv.reader(lines(), delimiter=self._delimiter, strict=True)
        try:
            for cells in reader:
                # The delete character is SimaPro's line break.
                cells = [cell.replace("\x7f", "\n").strip(" \t\r\n\x00\x1a\xa0") for cell in cells]
                if is_guarded:
                    cells = [re.sub(GUARDED, r"\1", cell) for cell in cells]
                while cells and not cells[-1]:
                    cells.pop()
                yield Row(line, cells)
                line = reader.line_num + 1
        except csv.Error as error:
            raise InputError(
                f'{self.label}, line {line}: a quotation mark is unmatched. Write it as "" inside'
                " quotes."
            ) from error


def _states_encoding(source: Source) -> bool:
    return bool(source.options.encoding) or b"\x00" in source.data[:100]


def _as_utf8(data: bytes) -> bytes:
    data = data.removeprefix(codecs.BOM_UTF8)
    return data if data.isascii() else b"".join(map(_line_as_utf8, io.BytesIO(data)))


def _line_as_utf8(line: bytes) -> bytes:
    """Line by line, as an export may hold imported UTF-8 among its own code page."""
    try:
        line.decode()
    except UnicodeDecodeError:
        return codecs.charmap_decode(line, "strict", _WINDOWS)[0].encode()
    return line
