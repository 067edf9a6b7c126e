"""A plain table that leaves out what all its rows share: the activity, or the context."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from efdb.formats.inventory_table.facts import COLUMNS
from efdb.messages import warn
from efdb.tables.columns import Column
from efdb.tables.grid import Grid
from efdb.tables.source import Source
from efdb.tables.table import Table

_DEFAULT_CONTEXT = "air"
_INPUT = Column("input", ["input"])


def one_table(source: Source) -> Table:
    return completed(source.grid(COLUMNS), source.table, source.stem)


def completed(grid: Grid, read: Callable[[Sequence[Column]], Table], stem: str) -> Table:
    found = grid.found(COLUMNS)
    lists_inputs = not {"type", "context"} & found and grid.found([_INPUT]) == {_INPUT.key}
    lacking = {"activity", "context"} - found
    has_products = "type" in found or lists_inputs
    if lacking == {"context"} and not has_products:
        lacking.clear()  # a full table whose context has another header
    table = read([replace(c, required=False) if c.key in lacking else c for c in COLUMNS])
    if lists_inputs:
        table.supply("type", "input")
    if "activity" in lacking:
        table.supply("activity", stem)
        warn(f"{table.label} has no column 'activity', and was read as one: '{stem}'.")
    if "context" in lacking and not has_products:
        table.supply("context", _DEFAULT_CONTEXT)
        warn(
            f"{table.label} has no column 'context', so every row was read as an emission to"
            f" {_DEFAULT_CONTEXT}. Add the column if some are to water or soil, or are inputs."
        )
    return table
