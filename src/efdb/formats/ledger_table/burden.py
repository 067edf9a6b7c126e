"""A shared burden: amounts by period that belong to no single transaction."""

from datetime import UTC, timedelta, tzinfo
from typing import Any

import pyarrow as pa
import pyarrow.compute as pc

from efdb.errors import InputError
from efdb.tables.columns import Column
from efdb.tables.periods import calendar_period
from efdb.tables.source import ReadOptions, Source
from efdb.tables.table import Table
from efdb.tables.time_zones import EPOCH, instants, offset_at
from efdb.tables.times import TimeReader

_NO_PERIOD = "is not a period such as 2024-03, 2024-03-01 or START/END"
_BURDEN_COLUMNS = (
    Column("period", ("period",)),
    Column("start", ("period start", "start", "from")),
    Column("end", ("period end", "end", "to")),
    Column("item", ("item", "item id", "account"), required=True),
    Column("location", ("location", "country", "region")),
    Column("quantity", ("quantity", "amount"), required=True, is_amount=True),
    Column("unit", ("unit",), required=True),
)


def read_burden(
    content: Any, options: ReadOptions, zone: tzinfo | None, time_format: str | None
) -> pa.Table:
    """One row per row of the file, with its period in seconds since 1970, the end exclusive."""
    table = Source(content, options).table(_BURDEN_COLUMNS)
    if "start" in table and "end" in table:
        keys = ("start", "end")
        texts = [table.text(key, required=True) for key in keys]
    elif "period" in table:
        keys, texts = ("period", "period"), _bounds_of_periods(table)
    else:
        raise InputError(
            f"{table.label} needs the columns 'period_start' and 'period_end', or 'period'."
        )
    starts, ends = (
        _instants(table, key, cells, zone, time_format)
        for key, cells in zip(keys, texts, strict=True)
    )
    is_empty = pc.less_equal(pa.array(ends), pa.array(starts))
    table.refuse(is_empty, keys[1], "is not after the period's start. The end is exclusive")
    return pa.table(
        {
            "file": pa.repeat(table.label, len(table)),
            "file_row": table.row_numbers,
            "written_item": table.ids("item", required=True),
            "location": table.text("location"),
            "quantity": table.numbers("quantity", required=True),
            "unit": table.text("unit", required=True),
            "starts_at": starts,
            "ends_at": ends,
            "wall_start": [start + offset_at(zone or UTC, start) for start in starts],
            "burden_period": [f"{_iso(a)}/{_iso(b)}" for a, b in zip(starts, ends, strict=True)],
        }
    )


def _bounds_of_periods(table: Table) -> list[pa.Array]:
    """`2024`, `2024-Q1`, `start/end`, or a month or day in any spelling, as a start and an end."""
    texts = table.text("period", required=True).to_pylist()
    bounds = [_bounds(text) for text in texts]
    if rows := [row for row, found in enumerate(bounds) if found is None]:
        reader = TimeReader(unreadable=_NO_PERIOD, order_advice="Write it as year-month-day")
        clocks, kinds = reader.read(
            table, "period", table.text("period").take(rows), rows.__getitem__
        )
        for row, clock, kind in zip(rows, clocks.to_pylist(), kinds.to_pylist(), strict=True):
            if kind not in ("date", "month"):
                table.fail(row, "period", _NO_PERIOD)
            bounds[row] = calendar_period(_iso(int(clock))[: 10 if kind == "date" else 7])
    return [pa.array(side) for side in zip(*filter(None, bounds), strict=True)]


def _bounds(text: str) -> list[str] | None:
    sides = [side.strip() for side in text.split("/")]
    if len(sides) == 2 and min(map(len, sides)) > 2:
        return sides
    try:
        return calendar_period(text)
    except ValueError:
        return None


def _instants(
    table: Table, key: str, cells: pa.Array, zone: tzinfo | None, time_format: str | None
) -> list[int]:
    try:
        clocks, kinds = TimeReader().read(table, key, cells)
    except InputError:
        # The format describes the ledger, and this file may or may not follow it.
        if not time_format:
            raise
        clocks, kinds = TimeReader(time_format).read(table, key, cells)
    if key == "end":
        problem = "could end before or after that time. Write the first day that is not included"
        table.refuse(pc.is_in(kinds, pa.array(["month", "year"])), key, problem)
    if zone is None:
        problem = "has no time zone. Name it with --timezone, such as UTC or Europe/Paris"
        table.refuse(pc.not_equal(kinds, "instant"), key, problem)
    return [
        int(clock) if kind == "instant" else instants(zone or UTC, int(clock))[0]
        for clock, kind in zip(clocks.to_pylist(), kinds.to_pylist(), strict=True)
    ]


def _iso(instant: int) -> str:
    moment = EPOCH + timedelta(seconds=instant)
    return moment.strftime("%Y-%m-%dT%H:%M:%SZ" if moment.second else "%Y-%m-%dT%H:%MZ")
