"""The plain tables of a source: its one table, or the CSV files of a folder or archive."""

from dataclasses import replace
from functools import partial
from itertools import islice
from pathlib import Path

from efdb.errors import InputError, some
from efdb.formats.common.inventories.documents import head_of
from efdb.formats.inventory_table.facts import COLUMNS
from efdb.formats.inventory_table.rows import Rows
from efdb.formats.inventory_table.short_list import completed, one_table
from efdb.messages import each_once, progress, warn
from efdb.tables.blocks import read_blocks, renumbered
from efdb.tables.repeats import RepeatsInBlocks
from efdb.tables.source import Source
from efdb.tables.streaming import NumberReader
from efdb.tables.table import Table

_MEMBERS_TO_TRY = 5
# A model of products alone has a type, and no use for a context.
_OF_A_MODEL = [
    replace(c, required=c.key == "type") if c.key in ("type", "context") else c for c in COLUMNS
]


def detect(source: Source) -> bool:
    if source.archive is None:
        return source.has(COLUMNS) or source.has(_OF_A_MODEL)
    names = islice(filter(_is_text_table, source.archive.names), _MEMBERS_TO_TRY)
    return any(Source(head_of(source, name).encode()).has(COLUMNS) for name in names)


def read_rows(source: Source) -> Rows:
    rows = Rows()
    if source.opening and source.path:
        with each_once():
            _add_blocks(rows, source, source.path)
    else:
        for table in _members(source) if source.archive else [one_table(source)]:
            rows.add(table)
    return rows


def _add_blocks(rows: Rows, source: Source, path: Path) -> None:
    numbers, repeats = NumberReader(source.options.decimal), RepeatsInBlocks()
    for grid, shift in read_blocks(path, COLUMNS, source.options):
        progress(f"Reading {source.label}, row {shift + 1:,}")
        with renumbered(grid.label, shift):
            read = partial(numbers.table, grid, header=grid.header(COLUMNS))
            table = completed(grid, read, source.stem)
            rows.add(table, numbers.read)
        repeats.add(table)
    repeats.report()


def _members(source: Source) -> list[Table]:
    assert source.archive is not None
    found, others = [], []
    for name in source.archive.names:
        if _is_text_table(name) and (member := source.member(name)).has(COLUMNS):
            found.append(member.table(COLUMNS))
        else:
            others.append(name)
    if not found:
        raise InputError(
            f"{source.label} has no CSV file of activity, flow, context, amount, unit."
        )
    if others:
        warn(f"{source.label}: passed over {some(others)}, as not CSV with the five columns.")
    return found


def _is_text_table(name: str) -> bool:
    return name.lower().endswith((".csv", ".tsv"))
