"""The XML of ENTSO-E's API: generation per type (A75), and physical flows (A11)."""

from __future__ import annotations

import re
from collections.abc import Iterator
from datetime import UTC, datetime
from typing import TYPE_CHECKING, Any

import pyarrow as pa

from efdb.errors import InputError
from efdb.formats.common.electricity import readings
from efdb.formats.common.inventories.documents import children, first, head_of, text_in
from efdb.formats.common.reader import Reader
from efdb.formats.entsoe import files
from efdb.formats.entsoe.areas import AREAS, area_of_code, located
from efdb.settings import Setting
from efdb.storage.parsed import Parsed
from efdb.tables.source import Source
from efdb.tables.values import number
from efdb.tables.xml import parse_xml

if TYPE_CHECKING:
    from lxml.etree import _Element as Element

COUNTRY = Setting("country", None, "The country or zone, where the file does not tell")
_XML = (".xml",)
# In the order of their codes, from B01.
_TYPES = (
    "Biomass Fossil_Brown_coal/Lignite Fossil_Coal-derived_gas Fossil_Gas Fossil_Hard_coal"
    " Fossil_Oil Fossil_Oil_shale Fossil_Peat Geothermal Hydro_Pumped_Storage"
    " Hydro_Run-of-river_and_poundage Hydro_Water_Reservoir Marine Nuclear Other_renewable Solar"
    " Waste Wind_Offshore Wind_Onshore Other"
)
_TYPE_OF = {f"B{n:02}": name for n, name in enumerate(_TYPES.split(), 1)} | {
    "B25": "Energy_storage"
}
_REPEATS_LAST_POINT = "A03"


def _is_of_type(source: Source, code: str) -> bool:
    names: list[str | None] = [*files.members(source, _XML)[:1]] if source.archive else [None]
    names = [name for name in names if not re.search("(?i)(^|/)(ILCD|flows)/", name or "")]
    pattern = rf"(?s)_MarketDocument\b.*<type>\s*{code}\s*<"
    return any(re.search(pattern, head_of(source, name)) for name in names)


def _series(source: Source) -> Iterator[tuple[Element, list[dict[str, Any]]]]:
    for file in files.each_file(source, _XML):
        for series in children(parse_xml(file.data, file.label), "TimeSeries"):
            unit = text_in(series, "quantity_Measure_Unit.name")
            if unit not in (None, "MAW"):
                raise InputError(f"{file.label}, line {series.sourceline}: {unit} is not MW (MAW).")
            repeats = text_in(series, "curveType") == _REPEATS_LAST_POINT
            periods = children(series, "Period")
            yield series, [row for each in periods for row in _points(each, file.label, repeats)]


def _points(period: Element, label: str, repeats: bool) -> Iterator[dict[str, Any]]:
    place, interval = f"{label}, line {period.sourceline}", first(period, "timeInterval")
    seconds = files.step_seconds(text_in(period, "resolution") or "")
    try:
        moments = (datetime.fromisoformat(text_in(interval, key) or "") for key in ("start", "end"))
        start, end = (int(each.replace(tzinfo=each.tzinfo or UTC).timestamp()) for each in moments)
    except ValueError:
        seconds = None
    if not seconds or end - start > 2 * 366 * 86400:
        raise InputError(f"{place}: a period needs a start, an end and a resolution such as PT60M.")
    given = {
        number(text_in(point, "position"), place): number(text_in(point, "quantity"), place)
        for point in children(period, "Point")
    }
    power = None
    for position, moment in enumerate(range(start, end, seconds), 1):
        power = given.get(position, power if repeats else None)
        times = {"period_start": moment, "period_end": moment + seconds}
        yield times | {"power": power, "file": label, "file_row": period.sourceline}


def _area(source: Source, code: str | None) -> tuple[str, str]:
    if found := area_of_code(code or ""):
        return found
    if named := source.options.settings.get(COUNTRY.name):
        return named, "CTY" if len(named) == 2 else "BZN"
    raise InputError(
        f"{source.label}: efdb does not know the area {code}. Pass --set country=CODE."
    )


def _columns(source: Source, rows: list[dict[str, Any]]) -> dict[str, pa.Array]:
    if not rows:
        raise InputError(f"{source.label} has no values.")
    types = dict.fromkeys(("period_start", "period_end"), pa.timestamp("s")) | {
        "power": pa.float64()
    }
    return {key: pa.array([row[key] for row in rows], types.get(key)) for key in rows[0]}


def read_generation(source: Source) -> Parsed:
    rows = []
    pumping: dict[Any, dict[str, Any]] = {}
    for series, points in _series(source):
        code = text_in(series, "inBiddingZone_Domain.mRID")
        area, area_type = _area(source, code or text_in(series, "outBiddingZone_Domain.mRID"))
        kind = text_in(first(series, "MktPSRType"), "psrType") or ""
        own = {"area": area, "area_type": area_type, "generation_type": _TYPE_OF.get(kind, kind)}
        if code:
            rows += [own | point for point in points]
        else:
            idle = (own | point | {"power": 0.0} for point in points if point["power"])
            pumping |= {_step_of(row): row for row in idle}
    # A storage plant that consumes and reports no output is pumping: that is no gap.
    reported = {_step_of(row) for row in rows if row["power"] is not None}
    rows += [row for step, row in pumping.items() if step not in reported]
    columns, settings = _columns(source, rows), source.options.settings
    found = located(settings, columns["area"], columns["area_type"])
    columns |= dict(zip(("location", "area", "origin"), found, strict=True))
    properties = readings.properties(settings, "UTC", has_amounts=True)
    return Parsed([("generation_reading", pa.table(columns))], properties)


def _step_of(row: dict[str, Any]) -> tuple[Any, ...]:
    return row["area"], row["generation_type"], row["period_start"]


def read_flows(source: Source) -> Parsed:
    rows = []
    for series, points in _series(source):
        ends = [_area(source, text_in(series, f"{end}_Domain.mRID")) for end in ("out", "in")]
        own = {"export": ends[0][0], "import": ends[1][0], "area_type": min(ends[0][1], ends[1][1])}
        rows += [own | point for point in points]
    columns = _columns(source, rows)
    for role in ("export", "import"):
        found = located(source.options.settings, columns.pop(role), columns["area_type"])
        columns |= {f"{role}er": found[0], f"{role}ing_area": found[1]}
    return Parsed([("border_reading", pa.table(columns))])


READERS = [
    Reader(
        "entsoe-xml",
        "mix",
        "Generation per type from ENTSO-E's API (A75)",
        read_generation,
        lambda source: _is_of_type(source, "A75"),
        settings=[readings.GAPS, AREAS, COUNTRY],
    ),
    Reader(
        "entsoe-xml-flows",
        "exchanges",
        "Physical flows from ENTSO-E's API (A11)",
        read_flows,
        lambda source: _is_of_type(source, "A11"),
        settings=[AREAS, COUNTRY],
    ),
]
