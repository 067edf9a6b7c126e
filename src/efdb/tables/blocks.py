"""A text file of any size as a series of tables, each read by the shared table reader."""

import csv
import io
import re
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from itertools import chain
from pathlib import Path
from typing import IO

from efdb.errors import InputError
from efdb.tables.chunks import utf8_chunks
from efdb.tables.columns import Column
from efdb.tables.delimited import DelimitedGrid
from efdb.tables.grid import Header
from efdb.tables.source import ReadOptions

# A record this long has an unmatched quotation mark, which the table reader then reports.
_LONGEST_RECORD = 2**25


def read_blocks(
    path: Path, columns: Sequence[Column], options: ReadOptions
) -> Iterator[tuple[DelimitedGrid, int]]:
    """Each block under the file's header, with what to add to its row numbers."""
    label, chunks = str(path), utf8_chunks(path, options.encoding)
    head = next(chunks, b"")
    if not head.strip():
        raise InputError(f"{label} is empty.")
    header = DelimitedGrid(head, label, options.delimiter).header(columns)
    delimiter = header.delimiter or ","
    top, rows_before = b"", 0
    for block, records in _whole_records(chain([head], chunks), delimiter):
        grid, shift = DelimitedGrid(top + block, label, delimiter), rows_before - bool(top)
        if top or records:  # the last block counts no records
            grid.shift = shift
        yield grid, shift
        top, rows_before = _header_line(header, delimiter), rows_before + records


def lines(path: Path, encoding: str | None) -> Iterator[bytes]:
    """In UTF-8, without their line feeds."""
    rest = b""
    for chunk in utf8_chunks(path, encoding):
        *whole, rest = (rest + chunk).split(b"\n")
        yield from whole
    yield rest


@contextmanager
def renumbered(label: str, shift: int) -> Iterator[None]:
    """Makes an error about a row of a block name the row of the file."""
    try:
        yield
    except InputError as error:
        place = re.match(rf"({re.escape(label)}, row )(\d+)", str(error))
        if not place or not shift:
            raise
        rest = str(error)[place.end() :]
        raise InputError(f"{place[1]}{int(place[2]) + shift}{rest}") from error


def read_ahead(stream: IO[bytes], size: int) -> Iterator[bytes]:
    """For a file with a record a line. The next block is unpacked while this one is used."""
    with ThreadPoolExecutor(1) as pool:
        ahead = pool.submit(whole_lines, stream, size)
        while chunk := ahead.result():
            ahead = pool.submit(whole_lines, stream, size)
            yield chunk


def whole_lines(stream: IO[bytes], size: int) -> bytes:
    chunk = stream.read(size)
    # UTF-16 cannot be cut at a line feed byte.
    return chunk + (stream.read() if b"\0" in chunk[:8] else stream.readline())


def _header_line(header: Header, delimiter: str) -> bytes:
    line = io.StringIO()
    csv.writer(line, delimiter=delimiter, lineterminator="\n").writerow(header.cells)
    return line.getvalue().encode()


def _whole_records(chunks: Iterator[bytes], delimiter: str) -> Iterator[tuple[bytes, int]]:
    """Blocks that end where a record ends, never inside quotes, with their numbers of records."""
    mark = re.escape(delimiter.encode())
    cell = rb'(?: *"(?:[^"]++|"")*+"|(?! *"))[^%b\r\n]*+' % mark
    record = re.compile(
        rb"%b(?:%b%b)*+(?:\r?\n|\r(?=[^\n]))|(?P<rest>(?s:.+))" % (cell, mark, cell)
    )
    pending = next(chunks)
    for chunk in chunks:
        if b'"' not in pending and pending.count(b"\r") in (0, pending.count(b"\r\n")):
            end, records = pending.rfind(b"\n") + 1, pending.count(b"\n")
        else:
            ends = [found.end() for found in record.finditer(pending) if not found["rest"]]
            end, records = ends[-1] if ends else 0, len(ends)
        if len(pending) - end > _LONGEST_RECORD:
            end = len(pending)
        if end:
            yield pending[:end], records
        pending = pending[end:] + chunk
    yield pending, 0
