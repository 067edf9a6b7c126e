"""A mix, or flows across borders, as a plain table. `efdb export` writes them too."""

from typing import TYPE_CHECKING

import pyarrow as pa
import pyarrow.compute as pc

from efdb.errors import InputError
from efdb.formats.common.electricity import readings, times
from efdb.formats.common.electricity.names import type_name
from efdb.formats.common.electricity.times import Clock
from efdb.formats.common.reader import Reader
from efdb.storage.parsed import Parsed
from efdb.tables.columns import Column
from efdb.tables.countries import location_of
from efdb.tables.source import Source
from efdb.tables.table import Table

if TYPE_CHECKING:
    from efdb.formats.common.electricity.times import Seconds

COLUMNS = [
    Column("location", ["location", "country"], required=True),
    Column("start", ["period_start", "start"], required=True),
    Column("end", ["period_end", "end"], required=True),
    Column("type", ["generation_type"], required=True),
    Column("origin", ["origin"]),
    Column("mwh", ["mwh"], is_amount=True),
    Column("share", ["share"], is_amount=True),
    Column("losses", ["losses"]),
]
FLOW_COLUMNS = [
    Column("exporter", ["exporter"], required=True),
    Column("importer", ["importer"], required=True),
    *COLUMNS[1:3],
    Column("mwh", ["mwh"], required=True, is_amount=True),
]


def read(source: Source) -> Parsed:
    table = source.table(COLUMNS)
    energy = readings.amounts(table, "mwh")
    has_amounts = energy.null_count < len(table)
    if not has_amounts and "share" not in table:
        raise InputError(f"{table.label} has no generation. Give it in a column 'mwh' or 'share'.")
    locations = readings.recoded(table.text("location", required=True), location_of)
    origins = pc.coalesce(readings.recoded(table.text("origin"), location_of), locations)
    kinds = readings.recoded(table.text("type", required=True), type_name)
    series = pc.binary_join_element_wise(locations, origins, kinds, "|")
    clock = Clock(source.options.settings)
    start, end = _steps(table, clock, series)
    power = (
        pc.divide(energy, (end - start) / 3600) if has_amounts else readings.amounts(table, "share")
    )
    rows = readings.reading_table(
        table, start, end, location=locations, generation_type=kinds, origin=origins, power=power
    )
    losses = readings.loss_table(locations, start, table.numbers("losses"))
    properties = readings.properties(clock.settings, clock.name, has_amounts=has_amounts)
    properties["has_losses"] = bool(len(losses))
    return Parsed([("generation_reading", rows), ("step_loss", losses)], properties)


def read_flows(source: Source) -> Parsed:
    table = source.table(FLOW_COLUMNS)
    ends: dict[str, pa.Array] = {}
    for role in ("export", "import"):
        places = readings.recoded(table.text(f"{role}er", required=True), location_of)
        ends |= {f"{role}er": places, f"{role}ing_area": places}
    series = pc.binary_join_element_wise(ends["exporter"], ends["importer"], "|")
    start, end = _steps(table, Clock(source.options.settings), series)
    power = pc.divide(readings.amounts(table, "mwh"), (end - start) / 3600)
    rows = readings.reading_table(table, start, end, area_type="CTY", power=power, **ends)
    return Parsed([("border_reading", rows)])


def _steps(table: Table, clock: Clock, series: pa.Array) -> tuple["Seconds", "Seconds"]:
    start, end = (clock.read(table, key, series=series) for key in ("start", "end"))
    clock.announce(table.label)
    table.refuse(pa.array(end <= start), "end", "is not after the start")
    return start, end


READERS = [
    Reader(
        "generation",
        "mix",
        "A mix with a row for each country, step and type of generation",
        read,
        columns=COLUMNS,
        settings=readings.SETTINGS,
    ),
    Reader(
        "border-flows",
        "exchanges",
        "Physical flows with a row for each exporter, importer and step",
        read_flows,
        columns=FLOW_COLUMNS,
        settings=times.SETTINGS,
    ),
]
