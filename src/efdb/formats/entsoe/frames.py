"""Generation as saved from the data frame of entsoe-py: times down, types across, in MW."""

import re

import pyarrow as pa

from efdb.electricity.generation_types import is_known_type
from efdb.errors import InputError
from efdb.formats.common.electricity import readings, steps
from efdb.formats.common.electricity.grids import top_rows
from efdb.formats.common.electricity.names import type_name
from efdb.formats.common.electricity.times import Clock
from efdb.formats.common.reader import Reader
from efdb.formats.entsoe.areas import country_of
from efdb.formats.entsoe.documents import COUNTRY
from efdb.messages import note
from efdb.storage.parsed import Parsed
from efdb.tables.countries import country_code, location_of
from efdb.tables.grid import Grid, Header
from efdb.tables.source import Source

# Flattened, the two header rows are one: ('Nuclear', 'Actual Aggregated').
_TITLE = re.compile(r"(?i)[(' ]*(.+?)(?:[',_ -]+actual[ _](aggregated|consumption))?[') ]*")


def _header(source: Source) -> tuple[Grid, Header] | None:
    """With the second row, if there is one, joined to the first."""
    for grid, rows in top_rows(source):
        for row in (row for row in rows if row.index == 0 and len(row.cells) > 1):
            names = [found[1] if (found := _TITLE.fullmatch(c)) else "" for c in row.cells[1:]]
            if not all(is_known_type(name) for name in names if name) or not names[0]:
                continue
            below = next((r for r in rows if (r.index, r.delimiter) == (1, row.delimiter)), row)
            if not all(cell.startswith("Actual ") for cell in below.cells[1:]):
                return grid, row
            for place in range(1, len(names)):  # a workbook merges the cells of one type
                names[place] = names[place] or names[place - 1]
            titles = [" ".join(pair) for pair in zip(names, below.cells[1:], strict=False)]
            return grid, Header(1, ["time", *titles], row.delimiter)
    return None


def read(source: Source) -> Parsed:
    if not (found := _header(source)):
        raise InputError(f"{source.label} needs times, and then a column for each type.")
    settings, table = source.options.settings, found[0].table([], found[1])
    titles = (_TITLE.fullmatch(cell) for cell in table.header[1:])
    indexes = {
        (type_name(title[1]), (title[2] or "aggregated").lower()): index
        for index, title in enumerate(titles, 1)
        if title
    }
    powers = {
        kind: readings.output(table, index, indexes.get((kind, "consumption")))
        for (kind, direction), index in indexes.items()
        if direction == "aggregated"
    }
    if not len(table) or not powers:
        raise InputError(f"{table.label} has no generation.")
    clock, location = Clock(settings), _location(source)
    start = clock.read(table, 0)
    clock.announce(table.label)
    start, end = steps.periods(start, clock.zone, settings.get("step"), table.label)
    note(f"{table.label}: values are read as MW.")
    place = {"location": location, "origin": country_of(location)}
    tables = [
        readings.reading_table(table, start, end, generation_type=kind, power=power, **place)
        for kind, power in powers.items()
    ]
    properties = readings.properties(settings, clock.name, has_amounts=True)
    return Parsed([("generation_reading", pa.concat_tables(tables))], properties)


def _location(source: Source) -> str:
    if named := source.options.settings.get(COUNTRY.name):
        return location_of(named)
    codes = {country_code(word) for word in re.split(r"[\W_]+", source.stem)} - {None}
    if len(codes) != 1:
        raise InputError(f"{source.label} does not name its country. Pass --set country=CODE.")
    note(f"{source.label} is read as the generation of {min(map(str, codes))}, going by its name.")
    return str(codes.pop())


READER = Reader(
    "entsoe-frame",
    "mix",
    "Generation per type as saved from entsoe-py, with one or two header rows",
    read,
    lambda source: _header(source) is not None,
    settings=[*readings.SETTINGS, steps.SETTING, COUNTRY],
)
