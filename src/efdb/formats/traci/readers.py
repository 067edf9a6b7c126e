"""The US EPA's TRACI workbook: a row for each substance, a column for each category and medium."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from efdb.errors import InputError, some
from efdb.formats.common.methods.collector import Collector, Flow, Place, bundled_rows
from efdb.formats.common.reader import Reader
from efdb.messages import note, warn
from efdb.storage.parsed import Parsed
from efdb.tables.columns import Column, fold_header
from efdb.tables.source import Source
from efdb.tables.table import Table

SUBSTANCE_COLUMNS = [
    Column("name", ["Substance Name"], required=True),
    Column("cas", ["CAS #"]),
    Column("formatted_cas", ["Formatted CAS #"]),
]
FUEL_COLUMNS = [
    Column("name", ["Fossil Fuel Consumed"], required=True),
    Column("factor", ["Fossil Fuel CF (MJ/MJ)"], required=True),
]
_NOTHING = ["n/a", "x", "-"]


@dataclass(frozen=True)
class Indicator:
    """`pattern` matches the start of a folded header. The labels are ecoinvent's."""

    pattern: str
    label: str
    unit: str


INDICATORS = [
    Indicator(
        "global(warming|climate)", "climate change|global warming potential (GWP100)", "kg CO2-eq"
    ),
    Indicator("acidification", "acidification|acidification potential (AP)", "kg SO2-eq"),
    Indicator(
        "hhparticulate",
        "particulate matter formation|particulate matter formation potential (PMFP)",
        "kg PM2.5-eq",
    ),
    Indicator("eutrophication", "eutrophication|eutrophication potential", "kg N-eq"),
    Indicator("ozonedepletion", "ozone depletion|ozone depletion potential (ODP)", "kg CFC-11-eq"),
    Indicator(
        "smog", "photochemical oxidant formation|maximum incremental reactivity (MIR)", "kg O3-eq"
    ),
    Indicator("ecotoxcf", "ecotoxicity: freshwater|ecotoxicity: freshwater", "CTUe"),
    Indicator(
        "humanhealthcf.*noncanc",
        "human toxicity: non-carcinogenic|human toxicity: non-carcinogenic",
        "CTUh",
    ),
    Indicator(
        "humanhealthcf.*(?<!non)cancer$",
        "human toxicity: carcinogenic|human toxicity: carcinogenic",
        "CTUh",
    ),
]
FOSSIL = Indicator("", "energy resources: non-renewable, fossil|surplus energy", "MJ surplus")

# The first pattern that is found in a folded header gives the column's compartment.
PLACES = {
    "emairu|tourbanair": Place("emission", "air", "urban air"),
    "emairc|ruralair": Place("emission", "air", "rural air"),
    "emfrwater|contfreshwater": Place("emission", "water", "freshwater"),
    "seawater": Place("emission", "water", "seawater"),
    "nat(ural)?soil": Place("emission", "soil", "natural soil"),
    "agr(ic)?soil": Place("emission", "soil", "agricultural soil"),
    "air(kg|pm)": Place("emission", "air"),
    "waterkg": Place("emission", "water"),
}


def detect(source: Source) -> bool:
    """Its sheet of substances is enough, also when saved as text."""
    return any(
        any(map(_meaning, grid.header(SUBSTANCE_COLUMNS).cells))
        for grid in source.grids
        if grid.has(SUBSTANCE_COLUMNS)
    )


def read(source: Source) -> Parsed:
    method = Collector()
    _read_substances(source.table(SUBSTANCE_COLUMNS), method)
    if source.has(FUEL_COLUMNS):
        _read_fuels(source.table(FUEL_COLUMNS), method)
    else:
        warn(f"{source.label} has no sheet 'Fossil Fuels', so that indicator is missing.")
    unread = [g for g in source.grids if not (g.has(SUBSTANCE_COLUMNS) or g.has(FUEL_COLUMNS))]
    if titles := [repr(grid.sheet) for grid in unread if any(map(any, grid.rows()))]:
        note(f"{source.label}: no factors were read from {some(titles)}.")
    return Parsed(method.tables())


def _meaning(header: str) -> tuple[Indicator, Place] | None:
    text = fold_header(header)
    indicator = next((each for each in INDICATORS if re.match(each.pattern, text)), None)
    place = next((place for pattern, place in PLACES.items() if re.search(pattern, text)), None)
    return (indicator, place) if indicator and place else None


def _read_substances(table: Table, method: Collector) -> None:
    meanings = {i: found for i in table.other_indexes() if (found := _meaning(table.header[i]))}
    if not meanings:
        raise InputError(
            f"{table.label} has none of TRACI's columns of factors, such as"
            " 'Global Warming Air (kg CO2 eq / kg substance)'."
        )
    others = [index for index in table.other_indexes() if index not in meanings]
    for index in others:
        if not fold_header(table.header[index]).startswith("cfflag"):
            column = repr(table.header[index]) if table.header[index] else index + 1
            warn(f"{table.label}: column {column} is not TRACI's, and was kept as text.")
    names = table.text("name", required=True).to_pylist()
    numbers = _cas_numbers(table)
    details = [_flags(cells) for cells in table.extra(others).to_pylist()]
    for index, (indicator, place) in meanings.items():
        method.add_indicator(indicator.label, indicator.unit)
        for row, value in enumerate(table.numbers(index, blank=_NOTHING).to_pylist()):
            if value is not None:
                flow = Flow(names[row], numbers[row], "kg", place)
                method.add(flow, indicator.label, value, details[row])


def _cas_numbers(table: Table) -> list[str | None]:
    columns = (table.text(key).to_pylist() for key in ("cas", "formatted_cas"))
    return [
        next((cell for cell in cells if cell and cell.lower() not in _NOTHING), None)
        for cells in zip(*columns, strict=True)
    ]


def _flags(cells: list[tuple[str, str | None]] | None) -> Mapping[str, list[tuple[str, str]]]:
    """Whether a toxicity factor is recommended or interim stays with the flow."""
    stated = [(header, text) for header, text in cells or [] if text and text not in _NOTHING]
    return {"extra": stated} if stated else {}


def _read_fuels(table: Table, method: Collector) -> None:
    method.add_indicator(FOSSIL.label, FOSSIL.unit)
    names = table.text("name", required=True).to_pylist()
    synonyms = {fold_header(row["name"]): row["synonyms"] for row in bundled_rows("traci_fuels")}
    for name, value in zip(names, table.numbers("factor", blank=_NOTHING).to_pylist(), strict=True):
        if value is not None:
            plain = synonyms.get(fold_header(name))
            flow = Flow(name, None, "MJ", Place("resource", "resource"))
            method.add(flow, FOSSIL.label, value, {"synonyms": plain} if plain else {})


READERS = [Reader("traci", "method", "The US EPA's TRACI 2.1 workbook", read, detect)]
