"""ENTSO-E's actual generation per production type, as the monthly files of its file library."""

from collections.abc import Iterator

import pyarrow as pa
import pyarrow.compute as pc

from efdb.errors import InputError
from efdb.formats.common.electricity import readings
from efdb.formats.common.electricity.names import type_name
from efdb.formats.common.electricity.times import Clock
from efdb.formats.common.reader import Reader
from efdb.formats.entsoe import files
from efdb.formats.entsoe.areas import AREAS, located, widest_area_type
from efdb.storage.parsed import Parsed
from efdb.tables.columns import Column
from efdb.tables.source import Source
from efdb.tables.table import Table

COLUMNS = [
    Column("time", ["DateTime", "DateTime(UTC)"], required=True),
    Column("resolution", ["ResolutionCode"], required=True),
    Column("area_type", ["AreaTypeCode"], required=True),
    Column("area", ["MapCode", "AreaMapCode"], required=True),
    Column("type", ["ProductionType"], required=True),
    Column("output", ["ActualGenerationOutput", "ActualGenerationOutput[MW]"], required=True),
    Column("consumption", ["ActualConsumption", "ActualConsumption[MW]"]),
    Column("updated", ["UpdateTime", "UpdateTime(UTC)", "SubmissionTS"]),
    Column("plant", ["GenerationUnitEIC", "GenerationUnitCode"]),
]


def detect(source: Source) -> bool:
    if source.archive:
        return files.opens_with(source, "actualgenerationoutput")
    return source.has(COLUMNS)


def read(source: Source) -> Parsed:
    clock = Clock(source.options.settings, "UTC")
    properties = readings.properties(clock.settings, clock.name, has_amounts=True)
    properties["passed_over"] = 0

    def tables() -> Iterator[tuple[str, pa.Table]]:
        for file in files.each_file(source):
            rows = _readings(file.table(COLUMNS), clock)
            kept = _without_parts_of_countries(rows)
            properties["passed_over"] += len(rows) - len(kept)
            yield "generation_reading", kept
        clock.announce(source.label)

    return Parsed(tables(), properties)


def _without_parts_of_countries(rows: pa.Table) -> pa.Table:
    """Two thirds of a file are rows that impact.chosen_reading would never choose."""
    is_whole = pc.equal(rows["area_type"], "CTY")
    whole = pc.unique(rows["location"].filter(pc.and_(is_whole, pc.is_valid(rows["power"]))))
    return rows.filter(pc.or_(is_whole, pc.invert(pc.is_in(rows["location"], whole))))


def _readings(table: Table, clock: Clock) -> pa.Table:
    if "plant" in table:
        raise InputError(
            f"{table.label} has the output of single plants, which is not a country's mix."
            " Download 'Aggregated Generation per Type' instead."
        )
    seconds = files.step_lengths(table)
    area_types = readings.recoded(table.text("area_type", required=True), widest_area_type)
    table.refuse(pc.is_null(area_types), "area_type", "is not CTY, CTA or BZN")
    areas = table.text("area", required=True)
    locations, parts, countries = located(clock.settings, areas, area_types)
    kinds = readings.recoded(table.text("type", required=True), type_name)
    power = readings.output(table, "output", "consumption")
    series = None
    if clock.name != "UTC":
        series = pc.binary_join_element_wise(area_types, areas, kinds, seconds, "|")
    start = clock.read(table, "time", series=series, is_blank=pc.is_null(power))
    return readings.reading_table(
        table,
        start,
        start + seconds.cast(pa.int64()).to_numpy(),
        location=locations,
        area=parts,
        area_type=area_types,
        generation_type=kinds,
        origin=countries,
        power=power,
        updated=files.updates(table, clock),
    )


READER = Reader(
    "entsoe",
    "mix",
    "ENTSO-E's aggregated generation per type: a file, or a folder or zip of them",
    read,
    detect,
    COLUMNS,
    [*readings.SETTINGS, AREAS],
)
