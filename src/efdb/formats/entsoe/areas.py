"""ENTSO-E's areas: countries, control areas and bidding zones, under their names and codes."""

import csv
import re
from collections.abc import Mapping
from functools import cache

import pyarrow as pa
import pyarrow.compute as pc

from efdb import bundled
from efdb.formats.common.electricity.readings import recoded
from efdb.settings import Setting
from efdb.tables.countries import location_of, typed_country

AREAS = Setting("areas", "countries", "Whether bidding zones stay apart", ["countries", "zones"])
_EIC = re.compile(r"10Y([A-Z]{2})-(?:([1-9])-{8})?")


def widest_area_type(text: str) -> str | None:
    """Newer files give all the types of one area together, as in `BZN/CTA/CTY`."""
    return next((kind for kind in ("CTY", "CTA", "BZN") if kind in text.upper()), None)


def country_of(area: str) -> str:
    """Codes of areas begin with their country: `DE_50HzT`, `DK1`, `IT-North`."""
    area = _listed().get(area.casefold(), (area,))[0]
    is_code = re.match(r"[A-Za-z]{2}(?![A-Za-z])", area)
    return location_of(area[:2].upper()) if is_code else typed_country(area) or area


def area_of_code(code: str) -> tuple[str, str] | None:
    """The area that an EIC stands for, and its type."""
    if listed := _listed().get(code.casefold()):
        return listed
    if not (found := _EIC.match(code)):
        return None
    if found[1] == "DE":
        return f"DE-{code[6:-1].strip('-')}", "CTA"
    return (found[1] + found[2], "BZN") if found[2] else (found[1], "CTY")


def located(
    settings: Mapping[str, str], areas: pa.Array, types: pa.Array
) -> tuple[pa.Array, pa.Array, pa.Array]:
    """The location, the area within it and the country of each row."""
    countries = recoded(areas, country_of)
    if settings[AREAS.name] != "zones":
        return countries, pc.if_else(pc.equal(types, "CTY"), countries, areas), countries
    zones = recoded(areas, lambda area: location_of(area.replace("_", "-")))
    locations = pc.if_else(pc.equal(types, "BZN"), zones, countries)
    return locations, pc.if_else(pc.equal(types, "CTA"), areas, locations), countries


@cache
def _listed() -> dict[str, tuple[str, str]]:
    path = bundled.DATA / "formats" / "entsoe_areas.csv"
    lines = path.read_text(encoding="utf-8").splitlines()
    rows = csv.DictReader(line for line in lines if not line.startswith("#"))
    return {row["name"].casefold(): (row["area"], row["area_type"]) for row in rows}
