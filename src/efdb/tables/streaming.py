"""Any table of any size, a block at a time. Memory holds one block, or one workbook or frame."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any

import pyarrow as pa
from pyarrow import parquet

from efdb.errors import InputError
from efdb.messages import progress
from efdb.tables import blocks, json_records
from efdb.tables.columns import Column
from efdb.tables.grid import Grid, Header
from efdb.tables.parquet_files import is_parquet, partition_values
from efdb.tables.source import ReadOptions, Source
from efdb.tables.table import Table
from efdb.tables.typed import TypedGrid
from efdb.tables.workbook import WORKBOOK_MARKS


def stream(
    source: Any,
    columns: Sequence[Column],
    options: ReadOptions,
    read: Callable[[Grid, int], pa.Table],
) -> Iterator[pa.Table]:
    """What `read` makes of each block of a path or frame, given what to add to its row numbers.

    An error that `read` raises about a row comes to name the row of the file.
    """
    for grid, shift in _grids(source, columns, options):
        progress(f"Reading {grid.label}, row {shift + 1:,}")
        with blocks.renumbered(grid.label, shift):
            rows = read(grid, shift)
        yield rows


def stage(tables: Iterable[pa.Table], schema: pa.Schema, target: Path) -> None:
    """Writes the blocks as one Parquet file, which an engine can read as often as it needs."""
    with parquet.ParquetWriter(target, schema) as writer:
        for table in tables:
            writer.write_table(table.cast(schema))


class NumberReader:
    """Reads the numbers of one file, block by block, with the decimal mark that it first shows."""

    def __init__(self, decimal: str | None) -> None:
        self._decimal = decimal

    def table(self, grid: Grid, columns: Sequence[Column], header: Header) -> Table:
        grid.decimal = self._decimal
        return grid.table(columns, header)

    def read(self, table: Table, key: str) -> pa.Array:
        values = table.numbers(key)
        if self._decimal is None and key in table and len(table):
            self._decimal = table.mark_used(key)
        return values


def _grids(
    source: Any, columns: Sequence[Column], options: ReadOptions
) -> Iterator[tuple[Grid, int]]:
    if isinstance(source, Path) and is_parquet(source):
        yield from _parquet_grids(source)
    elif isinstance(source, Path) and source.name.lower().endswith(json_records.ENDINGS):
        yield from json_records.read_records(source, columns, options)
    elif isinstance(source, Path) and not _is_workbook(source):
        yield from blocks.read_blocks(source, columns, options)
    else:
        whole = Source(source, options)
        shown = [
            grid for grid in whole.grids if not grid.is_hidden and len(grid.found(columns)) > 1
        ]
        grid = max(shown, key=lambda grid: len(grid.found(columns)), default=None) or whole.grid(
            [Column(column.key, column.headers, required=True) for column in columns]
        )
        least = min(len(grid.found(columns)), 3)
        whole.report_unread(grid, lambda other: len(other.found(columns)) >= least)
        yield grid, 0


def _is_workbook(path: Path) -> bool:
    with path.open("rb") as stream:
        return stream.read(4) in WORKBOOK_MARKS


def _parquet_grids(path: Path) -> Iterator[tuple[Grid, int]]:
    rows_before = 0
    try:
        with parquet.ParquetFile(path, pre_buffer=False) as file:
            flat = [field.name for field in file.schema_arrow if not pa.types.is_nested(field.type)]
            for batch in file.iter_batches(2**17, columns=flat):
                rows = pa.table(batch)
                for name, value in partition_values(path).items():
                    if name not in flat:
                        cell = pa.scalar(value, pa.string())
                        rows = rows.append_column(name, pa.repeat(cell, len(rows)))
                grid = TypedGrid(rows, str(path))
                if len(rows) < file.metadata.num_rows:
                    grid.shift = rows_before
                yield grid, rows_before
                rows_before += len(rows)
    except (pa.ArrowException, OSError) as error:
        raise InputError(f"{path} is a damaged Parquet file: {error}.") from error
