"""Actual generation per production type, as the ENTSO-E transparency website exports it.

One layout has a row for each type, the older one a column. Both give each step as an interval.
"""

import re

import pyarrow as pa
import pyarrow.compute as pc

from efdb.errors import InputError
from efdb.formats.common.electricity import readings
from efdb.formats.common.electricity.grids import find_header, own_columns
from efdb.formats.common.electricity.names import type_name
from efdb.formats.common.electricity.times import Clock
from efdb.formats.common.reader import Reader
from efdb.formats.entsoe import files
from efdb.formats.entsoe.areas import AREAS, located, widest_area_type
from efdb.storage.parsed import Parsed
from efdb.tables.columns import Column, fold_header, locate
from efdb.tables.source import Source
from efdb.tables.table import Table

_COLUMNS = [
    Column("area", ["Area"]),
    Column("type", ["Production Type"]),
    Column("output", ["Generation (MW)"]),
]
_TYPE_COLUMN = re.compile(r"(?i)(.+?)[\s_–-]+Actual[\s_]*(Aggregated|Consumption)[\s_]*\[MW\]")
_INTERVAL = r"^(?P<start>.+?) [-–] (?P<end>.+?)(?: ?\((?P<zone>[A-Z]+/[A-Z]+|UTC)\))?$"
_ZONES = {"UTC": "UTC", "CET": "Europe/Brussels", "EET": "Europe/Athens", "WET": "Europe/Lisbon"}


def _time_index(cells: list[str]) -> int | None:
    return next((i for i, cell in enumerate(cells) if fold_header(cell).startswith("mtu")), None)


def _is_header(cells: list[str]) -> bool:
    found = locate(_COLUMNS, cells)
    has_values = len(found) == len(_COLUMNS) or any(map(_TYPE_COLUMN.fullmatch, cells))
    return "area" in found and has_values and _time_index(cells) is not None


def _area_code(text: str) -> str:
    """`BZN|DE-LU` as `DE-LU`, and `Italy (IT)` as `IT`."""
    bracketed = re.search(r"^[^|]* \(([A-Z]{2})\)$", text)
    return bracketed[1] if bracketed else text.rpartition("|")[2].strip()


def detect(source: Source) -> bool:
    if source.archive and (first := next(iter(files.members(source)), None)):
        is_likely = first.lower().endswith(".xlsx") or files.opens_with(source, "mtu", "area")
        return is_likely and detect(source.member(first))
    return find_header(source, _is_header) is not None


def read(source: Source) -> Parsed:
    tables, zones = zip(*map(_read_file, files.each_file(source)), strict=True)
    zone = zones[0] if len(set(zones)) == 1 else "UTC"
    return Parsed(
        [("generation_reading", table) for table in tables],
        readings.properties(source.options.settings, zone, has_amounts=True),
    )


def _read_file(source: Source) -> tuple[pa.Table, str]:
    """Its readings, and the name of its time zone."""
    import numpy as np

    found = find_header(source, _is_header)
    if not found:
        raise InputError(
            f"{source.label} lacks the columns MTU, Area and those of generation in MW."
        )
    table = found[0].table(own_columns(found[1]))
    table.require_rows()
    at, time = locate(_COLUMNS, table.header), _time_index(table.header) or 0
    spaced = pc.replace_substring(table.text(time, required=True), "\N{NO-BREAK SPACE}", " ")
    intervals = pc.extract_regex(spaced, _INTERVAL)
    table.refuse(pc.is_null(intervals), time, "is not an interval with a start and an end")
    opening, closing, zones = intervals.flatten()
    named = re.search("UTC|[CEW]ET", f"{table.header[time].upper()} {zones[0]}")
    clock = Clock(source.options.settings, _ZONES[named[0]] if named else None, day_first=True)
    written = table.text(at["area"], required=True)
    areas = readings.recoded(written, _area_code)
    if "type" in at and "output" in at:
        kinds = readings.recoded(table.text(at["type"], required=True), type_name)
        series = pc.binary_join_element_wise(written, kinds, "|")
        powers = [(kinds, readings.amounts(table, at["output"]))]
    else:
        series, powers = written, _columns_of_types(table)
    is_blank = np.all([pc.is_null(power) for _, power in powers], axis=0)
    start = clock.read(table, time, texts=opening, series=series, is_blank=pa.array(is_blank))
    clock.announce(table.label)
    # Across a change of the clocks, the two ends of a step look an hour nearer or further apart.
    face = Clock({}, day_first=True)
    unzoned = (pc.replace_substring_regex(t, r"\s*\(.*", "") for t in (opening, closing))
    first, last = (face.read(table, time, texts=texts) for texts in unzoned)
    end = start + (last - first - 1) % 3600 + 1
    table.refuse(pa.array(last - first > 7200), time, "is longer than the steps of this format")
    area_types = readings.recoded(written, lambda text: widest_area_type(text[:4]) or "CTY")
    locations, parts, countries = located(clock.settings, areas, area_types)
    shared = {"location": locations, "origin": countries, "area": parts, "area_type": area_types}
    tables = [
        readings.reading_table(table, start, end, generation_type=kind, power=power, **shared)
        for kind, power in powers
    ]
    return pa.concat_tables(tables), clock.name


def _columns_of_types(table: Table) -> list[tuple[str, pa.Array]]:
    indexes = {
        (type_name(found[1]), found[2].lower()): index
        for index, found in enumerate(map(_TYPE_COLUMN.fullmatch, table.header))
        if found
    }
    return [
        (kind, readings.output(table, index, indexes.get((kind, "consumption"))))
        for (kind, direction), index in indexes.items()
        if direction == "aggregated"
    ]


READER = Reader(
    "entsoe-web",
    "mix",
    "Actual generation per production type, exported from ENTSO-E's website",
    read,
    detect,
    settings=[*readings.SETTINGS, AREAS],
)
