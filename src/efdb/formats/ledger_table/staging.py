"""Copies what an engine cannot read in place into one temporary Parquet file, block by block.

So a CSV ledger is parsed once, by the reader of every other table, and both engines see the same
rows. Memory holds one block at a time.
"""

from collections.abc import Sequence
from itertools import chain
from pathlib import Path
from typing import Any

import pyarrow as pa
import pyarrow.compute as pc

from efdb.errors import InputError
from efdb.formats.ledger_table.layout import Layout
from efdb.ledger.request import LABEL_SEPARATOR
from efdb.tables import currencies, streaming
from efdb.tables.columns import Column
from efdb.tables.grid import Grid
from efdb.tables.numbers import are_plain
from efdb.tables.source import ReadOptions
from efdb.tables.table import Table
from efdb.tables.times import TimeReader, with_date
from efdb.tables.values import number

SCHEMA = pa.schema(
    {
        "file": pa.string(),
        "file_row": pa.int64(),
        "id": pa.string(),
        "time": pa.string(),
        "item": pa.string(),
        "location": pa.string(),
        "quantity": pa.float64(),
        "unit": pa.string(),
        "clock": pa.float64(),
        "time_kind": pa.string(),
        "weight": pa.float64(),
        "label": pa.string(),
    }
)
_NOON = 43200.0


def stage(sources: Sequence[Any], layout: Layout, target: Path) -> None:
    """`sources` are paths or frames."""
    options = ReadOptions(**layout.inputs.read_options)
    files = (
        streaming.stream(source, layout.columns, options, _File(source, layout, options).read)
        for source in sources
    )
    streaming.stage(chain.from_iterable(files), SCHEMA, target)


class _File:
    """What must stay the same from one block of a file to the next."""

    def __init__(self, source: Any, layout: Layout, options: ReadOptions) -> None:
        self._name, self._layout = source.name if isinstance(source, Path) else "row", layout
        self._numbers = streaming.NumberReader(options.decimal)
        self._has_signs: bool | None = None
        self._times = TimeReader(layout.inputs.time_format)

    def read(self, grid: Grid, shift: int) -> pa.Table:
        layout, numbers = self._layout, self._numbers
        header = grid.header(layout.columns)
        if self._has_signs is None:
            rows = (row.cells for row in grid.possible_headers() if row.index > header.index)
            self._has_signs = any(currencies.is_amount(cell) for row in rows for cell in row)
        found = layout.find(header.cells, grid.label, has_signs=self._has_signs)
        columns = [Column(key, [name], is_amount=key == "quantity") for key, name in found.items()]
        table = numbers.table(grid, columns, header)
        table.takes_currencies = True
        count, rows = len(table), pc.add(table.row_numbers, shift)
        made_up_ids = pc.binary_join_element_wise(self._name, rows.cast(pa.string()), ":")
        request = layout.request
        time = _filled(table.text("time"), request.default("time"))
        if "date" in table:
            time = with_date(time, table.text("date"))
        clock, kind = pa.nulls(count, pa.float64()), pa.repeat("instant", count)
        if layout.reads_time and count:
            clock, kind = self._times.read(table, "time", time)
            kind = _as_dates(table, kind, layout)
            clock = pc.if_else(pc.equal(kind, "date"), pc.add(clock, _NOON), clock)
        labels = [
            _filled(table.text(key), request.default(name) or "")
            for key, name in zip(request.label_keys, request.labels, strict=True)
        ]
        cells = {
            "file": pa.repeat(grid.label, count),
            "file_row": rows,
            "id": table.text("id") if "id" in table else made_up_ids,
            "time": time,
            "item": _filled(table.ids("item"), request.default("item")),
            "location": table.text("location"),
            "quantity": _filled(
                numbers.read(table, "quantity"),
                number(request.default("quantity"), "--default quantity"),
            ),
            "unit": _units(table, request.default("unit")),
            "clock": clock,
            "time_kind": kind,
            "weight": numbers.read(table, "weight") if "weight" in table else pa.repeat(1, count),
            "label": pc.binary_join_element_wise(*labels, LABEL_SEPARATOR)
            if labels
            else pa.nulls(count),
        }
        return pa.table(cells)


def _as_dates(table: Table, kinds: pa.Array, layout: Layout) -> pa.Array:
    """A month or a year counts as its first day, if nothing depends on the day."""
    is_coarse = pc.is_in(kinds, pa.array(["month", "year"]))
    if not pc.any(is_coarse).as_py():
        return kinds
    needs = {"hour" if layout.picks_by_time else None, layout.request.period, layout.money_step}
    for kind, periods in (("month", {"month", "quarter", "year"}), ("year", {"year"})):
        if needs - {None, *periods}:
            problem = f"is a whole {kind}, and this run needs to know the day. Write a date"
            if (
                layout.request.default("time")
                and "time" not in table
                and pc.any(pc.equal(kinds, kind)).as_py()
            ):
                raise InputError(f"--default time={layout.request.default('time')} {problem}.")
            table.refuse(pc.equal(kinds, kind), "time", problem)
    return pc.if_else(is_coarse, "date", kinds)


def _filled(cells: pa.Array, default: str | float | None) -> pa.Array:
    return cells if default is None else pc.fill_null(cells, default)


def _units(table: Table, default: str | None) -> pa.Array:
    """Where a row gives no unit, the currency beside its quantity is one. The default says which
    dollar or crown that is."""
    units = table.text("unit")
    if not units.null_count or are_plain(table.text("quantity")):
        return units
    signs = currencies.written(table.text("quantity"))
    for sign in signs.unique().drop_null().to_pylist() if default else ():
        if currencies.agree(sign, default or "") and len(default or "") == len("USD"):
            signs = pc.if_else(pc.equal(signs, sign), default, signs)
    return pc.coalesce(units, signs)
