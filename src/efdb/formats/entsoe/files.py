"""ENTSO-E gives a month or a year to a file, so a folder or zip of them is one dataset."""

import re
from collections.abc import Iterator

import pyarrow as pa
import pyarrow.compute as pc

from efdb.errors import InputError, some
from efdb.formats.common.electricity import readings
from efdb.formats.common.electricity.times import Clock
from efdb.messages import warn
from efdb.tables.columns import fold_header
from efdb.tables.source import Source
from efdb.tables.table import Table

TABLES = (".csv", ".tsv", ".xlsx")
_HEAD_BYTES = 4096


def opens_with(source: Source, *words: str, endings: tuple[str, ...] = TABLES) -> bool:
    """Whether the start of an archive's first such file has all these words, folded."""
    assert source.archive is not None
    for name in members(source, endings)[:1]:
        with source.archive.open(name) as stream:
            head = fold_header(stream.read(_HEAD_BYTES).decode("latin-1"))
        return all(word in head for word in words)
    return False


def each_file(source: Source, endings: tuple[str, ...] = TABLES) -> Iterator[Source]:
    if not source.archive:
        yield source
        return
    if not (names := members(source, endings)):
        raise InputError(f"{source.label} has no {endings[0][1:].upper()} file.")
    if others := sorted({*source.archive.names} - {*names}):
        warn(f"{source.label}: passed over {some(others, 3)}, as no {endings[0][1:].upper()} file.")
    yield from map(source.member, names)


def step_seconds(resolution: str) -> int | None:
    found = re.fullmatch(r"PT([1-9]\d{0,3})([MH])", resolution.upper())
    return int(found[1]) * (60 if found[2] == "M" else 3600) if found else None


def step_lengths(table: Table) -> pa.Array:
    """In seconds, as text."""
    cells = table.text("resolution", required=True)
    seconds = readings.recoded(cells, lambda text: str(step_seconds(text) or "") or None)
    table.refuse(pc.is_null(seconds), "resolution", "is not a resolution such as PT15M or PT60M")
    return seconds


def updates(table: Table, clock: Clock) -> pa.Array:
    """These only order the versions of a value, so their time zone does not matter."""
    cells = table.text("updated")
    own = Clock({}, day_first=clock.day_first is not False)
    seconds = own.read(table, "updated", texts=pc.fill_null(cells, "1970-01-01"))
    return pa.array(seconds, pa.timestamp("s"))


def members(source: Source, endings: tuple[str, ...] = TABLES) -> list[str]:
    names = source.archive.names if source.archive else ()
    return [name for name in names if name.lower().endswith(endings)]
