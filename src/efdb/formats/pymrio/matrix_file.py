"""One labelled matrix as pymrio saves it, read a block of rows at a time."""

from __future__ import annotations

import csv
import io
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

import pyarrow as pa

from efdb.errors import InputError
from efdb.imports import allow_pandas
from efdb.tables.blocks import read_ahead, whole_lines
from efdb.tables.encoding import to_utf8
from efdb.tables.numbers import plain_matrix
from efdb.tables.source import Source
from efdb.tables.table import Table

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

Label = tuple[str, ...]

BLOCK_BYTES = 2**23
_BLOCK_CELLS = 2**21


@dataclass(frozen=True)
class Block:
    """Some rows of a matrix. A blank cell is NaN."""

    labels: list[Label]
    values: NDArray[np.float64]


class TextMatrix:
    """`levels` columns of row labels, under `headers` rows of column labels."""

    def __init__(self, source: Source, name: str, levels: int, headers: int) -> None:
        assert source.archive is not None
        self.label = source.archive.label(name)
        self._archive, self._name, self._options = source.archive, name, source.options
        self._levels, self._headers = levels, headers

    @cached_property
    def columns(self) -> list[Label]:
        rows = [self._cells(line)[self._levels :] for line in self._head[: self._headers]]
        if len(rows) < self._headers or not rows[0] or len(set(map(len, rows))) > 1:
            raise InputError(
                f"{self.label} must open with {self._headers} rows of column labels of one length,"
                " as file_parameters.json says."
            )
        return list(zip(*rows, strict=True))

    def text_rows(self) -> list[tuple[Label, list[str]]]:
        """For a small table of text: each row's label and cells."""
        rows = [self._cells(line) for _, lines in self._body() for line in lines]
        return [(tuple(row[: self._levels]), row[self._levels :]) for row in rows if any(row)]

    def blocks(self) -> Iterator[Block]:
        for first_row, lines in self._body():
            yield self._parse_quickly(lines) or self._parse_carefully(lines, first_row)

    def _parse_quickly(self, lines: list[bytes]) -> Block | None:
        """None on any doubt."""
        separator = self._delimiter.encode()
        if self._options.decimal == "," or len(separator) > 1:
            return None
        labels, numbers = [], []
        for line in lines:
            # Numbers are not quoted, so the labels end at or after the last quotation mark.
            quoted = line.rfind(b'"') + 1
            seen = len(self._cells(line[:quoted])) - 1 if quoted else 0
            rest = line[quoted:].split(separator, max(self._levels - seen, 0))[-1]
            label = self._cells(line[: len(line) - len(rest)])[:-1]
            if len(label) != self._levels or not any(label):
                return None
            labels.append(tuple(label))
            numbers.append(rest)
        values = plain_matrix(numbers, separator, len(self.columns))
        return None if values is None else Block(labels, values)

    def _parse_carefully(self, lines: list[bytes], first_row: int) -> Block:
        """Through `Table`, which knows decimal commas and names the cell at fault."""
        import numpy as np

        width = self._levels + len(self.columns)
        rows = [self._cells(line) for line in lines]
        for number, row in enumerate(rows, first_row):
            if any(row) and (len(row) < width or any(row[width:])):
                raise InputError(
                    f"{self.label}, row {number}: it has {len(row)} cells and the header {width}."
                    " Save or download the table again."
                )
        padded = [(row + [""] * width)[:width] for row in rows]
        header = [""] * self._levels + [" / ".join(label) for label in self.columns]
        cells = [pa.array(column, pa.string()) for column in zip(*padded, strict=True)]
        table = Table(
            self.label, header, cells, [], first_row, self._options.decimal, self._delimiter
        )
        table.text(0, required=True)
        columns = [table.numbers(index, blank=["nan"]) for index in range(self._levels, width)]
        return Block(
            [tuple(row[: self._levels]) for row in rows if any(row)],
            np.column_stack([column.to_numpy(zero_copy_only=False) for column in columns]),
        )

    def _body(self) -> Iterator[tuple[int, list[bytes]]]:
        """The lines under the header, in blocks, each with the number of its first row."""
        skipped = self._headers
        # Under several header rows, pandas gives the names of the row labels a line of their own.
        if skipped > 1 and len(self._head) > skipped:
            skipped += not any(self._cells(self._head[skipped])[self._levels :])
        row = 1
        for lines in self._lines():
            header_lines = max(skipped - row + 1, 0)
            if lines[header_lines:]:
                yield row + header_lines, lines[header_lines:]
            row += len(lines)

    def _lines(self) -> Iterator[list[bytes]]:
        with self._archive.open(self._name) as stream:
            yield from map(self._split, read_ahead(stream, BLOCK_BYTES))

    def _split(self, chunk: bytes) -> list[bytes]:
        return to_utf8(chunk, self.label, self._options.encoding).splitlines()

    @cached_property
    def _head(self) -> list[bytes]:
        with self._archive.open(self._name) as stream:
            chunk = b"".join(whole_lines(stream, 8) for _ in range(self._headers + 1))
        return self._split(chunk)[: self._headers + 1]

    @cached_property
    def _delimiter(self) -> str:
        first = self._head[0] if self._head else b""
        found = (mark for mark in "\t;|," if mark.encode() in first)
        return self._options.delimiter or next(found, "\t")

    def _cells(self, line: bytes) -> list[str]:
        try:
            cells = next(csv.reader([line.decode()], delimiter=self._delimiter), [])
        except csv.Error as error:
            raise InputError(f"{self.label} is not a table of text: {error}.") from error
        return [cell.strip() for cell in cells]


class ParquetMatrix:
    """The labels are in pandas' own metadata, so pandas reads the file, and whole."""

    def __init__(self, source: Source, name: str) -> None:
        allow_pandas()
        import pandas as pd

        assert source.archive is not None
        self.label = source.archive.label(name)
        try:
            self._frame = pd.read_parquet(io.BytesIO(source.archive.read(name)))
        except (pa.ArrowException, ValueError, OSError) as error:
            raise InputError(f"{self.label} is not a readable Parquet file: {error}.") from error
        self.columns = [_label(key) for key in self._frame.columns]

    def text_rows(self) -> list[tuple[Label, list[str]]]:
        rows = self._frame.fillna("").itertuples(name=None)
        return [(_label(key), [str(cell) for cell in cells]) for key, *cells in rows]

    def blocks(self) -> Iterator[Block]:
        import numpy as np

        try:
            values = self._frame.to_numpy(dtype=float)
        except (ValueError, TypeError) as error:
            raise InputError(f"{self.label} has a cell that is not a number: {error}.") from error
        labels = [_label(key) for key in self._frame.index]
        if len(infinite := np.argwhere(np.isinf(values))):
            row, column = (" / ".join(a[i]) for a, i in zip((labels, self.columns), infinite[0]))  # noqa: B905
            raise InputError(f"{self.label}, row '{row}', column '{column}': it is infinite.")
        step = max(_BLOCK_CELLS // max(len(self.columns), 1), 1)
        for start in range(0, len(labels), step):
            yield Block(labels[start : start + step], values[start : start + step])


MatrixFile = TextMatrix | ParquetMatrix


def _label(key: object) -> Label:
    return tuple(str(part).strip() for part in (key if isinstance(key, tuple) else (key,)))
