"""Frames by name: the files of a folder or archive, or the sheets of a workbook."""

from collections import Counter
from collections.abc import Sequence
from pathlib import PurePosixPath

from efdb.errors import InputError, some
from efdb.messages import warn
from efdb.tables.columns import Column, fold_header
from efdb.tables.grid import Grid, transposed
from efdb.tables.source import Source
from efdb.tables.table import Table

_TABLES = (".csv", ".tsv", ".txt", ".parquet", ".xlsx")
_PICKLES = (".pickle", ".pkl")
# Tells apart the columns under a repeated header.
REPEAT = "\x1frepeat "


class Frames:
    def __init__(self, source: Source) -> None:
        self.source = source
        self._members: dict[str, list[str]] = {}
        self._pickles: set[str] = set()
        self._read: set[str] = set()
        if source.archive:
            for member in source.archive.names:
                stem, dot, extension = member.lower().removesuffix(".gz").rpartition(".")
                if dot + extension in _TABLES:
                    self._members.setdefault(PurePosixPath(stem).name, []).append(member)
                elif dot + extension in _PICKLES:
                    self._pickles.add(PurePosixPath(stem).name)
        elif source.workbook:
            self._members = {name.strip().lower(): [name] for name in source.workbook.sheets}

    def __contains__(self, name: str) -> bool:
        return name.lower() in self._members

    def is_pickled(self, name: str) -> bool:
        return name.lower() in self._pickles and name not in self

    def grid(self, name: str) -> Grid:
        if name not in self:
            hint = "efdb loads no pickle: save it as CSV" if self.is_pickled(name) else "Add it"
            raise InputError(f"{self.source.label} has no frame '{name}'. {hint}.")
        members = self._members[name.lower()]
        self._read.add(name.lower())
        if len(members) > 1:
            raise InputError(f"{self.source.label} has '{name}' twice: {some(members)}. Keep one.")
        if self.source.archive:
            return self.source.member(members[0]).grids[0]
        assert self.source.workbook is not None
        return self.source.workbook.sheet(members[0])

    def table(self, name: str, columns: Sequence[Column]) -> Table:
        return frame_table(self.grid(name), columns)

    def report_unread(self, explained: Sequence[str]) -> None:
        """`explained` are frames that only say the same in another way."""
        known = self._read | {name.lower() for name in explained}
        if unread := [
            file for name, files in self._members.items() if name not in known for file in files
        ]:
            warn(f"{self.source.label}: passed over {some(unread)}, as no frame of an inventory.")


def frame_table(grid: Grid, columns: Sequence[Column]) -> Table:
    """pandas writes an index under the name of its column, and repeated labels as they are."""
    header = grid.header(columns)
    names = [fold_header(cell) if columns else cell for cell in header.cells if cell]
    if len(set(names)) == len(names) or not grid.has(columns):
        return grid.table(columns)
    seen: Counter[str] = Counter()
    cells = []
    for cell in header.cells:
        cells.append(f"{cell}{REPEAT}{seen[cell]}" if cell and seen[cell] else cell)
        seen[cell] += 1
    body = transposed(grid.rows()[header.index + 1 :], len(cells))
    return Table(grid.label, cells, body, columns, header.index + 2, grid.decimal, header.delimiter)


def extras(table: Table) -> list[dict[str, str] | None]:
    """The further columns of each row, without the index."""
    columns = {
        header: table.text(index).to_pylist()
        for index in table.other_indexes()
        if (header := table.header[index]) and REPEAT not in header
        if fold_header(header) not in ("index", "indexlevel0", "unnamed0")
    }
    return [
        {name: columns[name][row] for name in sorted(columns) if columns[name][row]} or None
        for row in range(len(table))
    ]


def index_of(table: Table) -> list[str | None]:
    """The labels that pandas wrote as an index; none if they merely count the rows."""
    for index in table.other_indexes():
        if fold_header(table.header[index]) in ("", "index", "indexlevel0", "unnamed0"):
            labels = table.ids(index).to_pylist()
            if labels != [str(row) for row in range(len(table))]:
                return labels
    return [None] * len(table)
