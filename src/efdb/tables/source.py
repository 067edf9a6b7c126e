"""One thing to ingest: a file, a folder, a member of an archive, or a frame in memory."""

from __future__ import annotations

import hashlib
import json
import os
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import Any

import pyarrow as pa

from efdb.errors import InputError, suggestion
from efdb.messages import warn
from efdb.tables import limits, repeats
from efdb.tables.archive import Archive, open_archive
from efdb.tables.chunks import raw_chunks
from efdb.tables.columns import Column
from efdb.tables.delimited import DelimitedGrid
from efdb.tables.encoding import gunzip, marked_encoding, to_utf8
from efdb.tables.grid import Grid
from efdb.tables.table import Table
from efdb.tables.typed import TypedGrid, from_frame, read_parquet
from efdb.tables.workbook import WORKBOOK_MARKS, Workbook, is_workbook

_WORKBOOK_PARTS = {"xl/workbook.xml", "xl/workbook.bin", "content.xml"}
_BINARY_MARKS = (*WORKBOOK_MARKS, b"PAR1")
_USUAL_PACKING = 10
_TABLE_ENDINGS = (".csv", ".tsv", ".xlsx", ".parquet")


@dataclass(frozen=True)
class ReadOptions:
    encoding: str | None = None
    delimiter: str | None = None
    decimal: str | None = None
    sheet: str | None = None
    units: Any = None  # a path or frame with the units of a method's indicators
    settings: Mapping[str, str] = field(default_factory=dict)

    def __post_init__(self) -> None:
        if self.decimal not in (None, ".", ","):
            raise InputError(f"--decimal is '.' or ',', not '{self.decimal}'.")
        if self.delimiter in ("tab", r"\t"):
            object.__setattr__(self, "delimiter", "\t")
        if self.delimiter is not None and (len(self.delimiter) != 1 or self.delimiter in '"\r\n'):
            raise InputError(f"--delimiter is one character or 'tab', not '{self.delimiter}'.")

    def fingerprint(self) -> dict[str, Any]:
        """The options that were given, with a units file as its checksum."""
        given = {name: value for name, value in vars(self).items() if name != "units" and value}
        return given if self.units is None else given | {"units": Source(self.units).checksum}


@dataclass(frozen=True)
class Companion:
    """A further file that a setting names, already read."""

    checksum: str
    tables: Sequence[tuple[str, pa.Table]]


class Source:
    """Everything is read when first asked for, and once."""

    def __init__(
        self, content: Any, options: ReadOptions | None = None, label: str | None = None
    ) -> None:
        self.options = options or ReadOptions()
        self.path = Path(content) if isinstance(content, str | os.PathLike) else None
        self._bytes = content if isinstance(content, bytes) else None
        self._frame = None if self.path or self._bytes is not None else from_frame(content)
        # Not until the format is known: the sheets that show decide it.
        self.sees_hidden = bool(self.options.sheet)
        self.companions: dict[str, Companion] = {}
        self.label = label or str(self.path or "the table")
        if self.path and not self.path.exists():
            folder = self.path.parent
            near = suggestion(self.path.name, os.listdir(folder)) if folder.is_dir() else ""  # noqa: PTH208
            raise InputError(f"There is no file {self.path}.{near if 'mean' in near else ''}")

    @property
    def stem(self) -> str:
        """The file name without `.gz` and its extension."""
        name = Path(self.label).absolute().resolve().name if self.path else Path(self.label).name
        return name if self.path and self.path.is_dir() else Path(name.removesuffix(".gz")).stem

    @cached_property
    def archive(self) -> Archive | None:
        """Set for a folder, zip or tar that is not a workbook."""
        archive = open_archive(self.path) if self.path else None
        if archive and archive.path.is_file() and _WORKBOOK_PARTS & set(archive.names):
            archive.close()
            return None
        return archive

    def member(self, name: str) -> Source:
        """A file of the archive as a source of its own."""
        assert self.archive is not None
        options = replace(self.options, sheet=None)
        return Source(self.archive.read(name), options, self.archive.label(name))

    @cached_property
    def data(self) -> bytes:
        """The file's bytes, gunzipped; empty for an archive or a frame."""
        if self._bytes is not None:
            return gunzip(self._bytes, self.label)
        if self.path is None or self.archive:
            return b""
        if self.path.stat().st_size > limits.MAX_BYTES_IN_MEMORY:
            raise InputError(f"{self.label} is larger than the limit of 2 GB for one file.")
        return gunzip(self.path.read_bytes(), self.label)

    @cached_property
    def opening(self) -> Source | None:
        """The first lines of a text file that is worth reading in blocks."""
        if not self.path or self.archive:
            return None
        packing = _USUAL_PACKING if self.path.suffix.lower() == ".gz" else 1
        if self.path.stat().st_size * packing < limits.STREAMED_FROM_BYTES:
            return None
        start = next(raw_chunks(self.path))
        if start.startswith(_BINARY_MARKS):
            return None
        if marked_encoding(start):
            start = start[: len(start) // 4 * 4]
        return Source(start, self.options, self.label)

    @cached_property
    def workbook(self) -> Workbook | None:
        if is_workbook(self.data):
            return Workbook(self.data, self.label, self.options.decimal)
        return None

    @cached_property
    def utf8(self) -> bytes:
        """A text file recoded as UTF-8; empty for any other source."""
        if self.workbook or self._is_parquet:
            return b""
        return to_utf8(self.data, self.label, self.options.encoding)

    @cached_property
    def head(self) -> str:
        """The start of a text file, by which to recognise its format."""
        return self.utf8[:65536].decode(errors="ignore").lstrip()

    def json(self) -> Any:
        try:
            return json.loads(self.utf8)
        except (ValueError, RecursionError) as error:
            raise InputError(f"{self.label} is not valid JSON: {error}.") from error

    @cached_property
    def grids(self) -> list[Grid]:
        """The sheets of a workbook, the hidden ones last, or the one table of any other file."""
        options = self.options
        if self._frame is not None:
            return [TypedGrid(self._frame, self.label, options.decimal)]
        if self.archive:
            is_one_table = len(names := self.archive.names) == 1 and names[0].endswith(
                _TABLE_ENDINGS
            )
            return self.member(names[0]).grids if is_one_table else []
        if self.workbook:
            if options.sheet:
                sheet = self.workbook.sheet(options.sheet)
                sheet.is_asked_for = True
                return [sheet]
            return sorted(self.workbook.sheets.values(), key=lambda sheet: sheet.is_hidden)
        if self._is_parquet:
            return [TypedGrid(read_parquet(self.data, self.label), self.label, options.decimal)]
        return [DelimitedGrid(self.utf8, self.label, options.delimiter, options.decimal)]

    def has(self, columns: Sequence[Column]) -> bool:
        """Whether some sheet has all the required columns."""
        return any(g.has(columns) for g in self.grids if self.sees_hidden or not g.is_hidden)

    def grid(self, columns: Sequence[Column]) -> Grid:
        """The first sheet that has the required columns, or else the one that comes closest."""
        if not self.grids:
            raise InputError(f"{self.label} is a folder or archive; this needs a single table.")
        # A sheet that shows and half fits is the one that the user means, whatever is hidden.
        needed = max(sum(column.required for column in columns) // 2, 2)
        shown = [g for g in self.grids if not g.is_hidden]
        is_meant = len(shown) == len(self.grids) or any(
            len(g.found(columns)) > needed for g in shown
        )
        grids = shown if is_meant else self.grids
        fitting = (grid for grid in grids if grid.has(columns))
        return next(fitting, None) or max(grids, key=lambda grid: len(grid.found(columns)))

    def table(self, columns: Sequence[Column]) -> Table:
        """The table of that sheet, which must have rows."""
        grid = self.grid(columns)
        table = grid.table(columns)
        table.require_rows()
        repeats.report(table)
        self.report_unread(grid, lambda other: other.has(columns))
        return table

    def report_unread(self, read: Grid, fits: Callable[[Grid], bool]) -> None:
        for other in self.grids:
            if other is not read and fits(other):
                warn(
                    f"{other.label} {'is hidden and ' * other.is_hidden}was not read, only"
                    f" '{read.sheet}'. To read it instead, pass --sheet."
                )

    @cached_property
    def checksum(self) -> str:
        """SHA-256 of the file; of a folder's names and files; of a frame's content."""
        if self.path and self.path.is_file():
            with self.path.open("rb") as stream:
                return hashlib.file_digest(stream, "sha256").hexdigest()
        digest = hashlib.sha256(self._bytes or b"")
        if self.archive:
            for name in self.archive.names:
                digest.update(f"{name}:{Source(self.archive.path / name).checksum}".encode())
        elif self._frame is not None:
            sink = pa.BufferOutputStream()
            with pa.ipc.new_stream(sink, self._frame.schema) as writer:
                writer.write_table(self._frame.combine_chunks())
            digest.update(sink.getvalue())
        return digest.hexdigest()

    def close(self) -> None:
        if archive := self.__dict__.get("archive"):
            archive.close()

    @property
    def _is_parquet(self) -> bool:
        return self.data.startswith(b"PAR1")
