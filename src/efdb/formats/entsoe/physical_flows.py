"""Physical flows across borders, as the monthly files of ENTSO-E's file library."""

from collections.abc import Iterator

import pyarrow as pa
import pyarrow.compute as pc

from efdb.formats.common.electricity import readings, times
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
    *(Column(f"{end} type", [f"{end}AreaTypeCode"], required=True) for end in ("Out", "In")),
    *(Column(end, [f"{end}MapCode", f"{end}AreaMapCode"], required=True) for end in ("Out", "In")),
    Column("flow", ["FlowValue", "Flow[MW]"], required=True),
    Column("updated", ["UpdateTime", "UpdateTime(UTC)", "SubmissionTS"]),
]


def detect(source: Source) -> bool:
    if source.archive:
        return files.opens_with(source, "outareatypecode", "flow")
    return source.has(COLUMNS)


def read(source: Source) -> Parsed:
    clock = times.Clock(source.options.settings, "UTC")

    def tables() -> Iterator[tuple[str, pa.Table]]:
        for file in files.each_file(source):
            yield "border_reading", _readings(file.table(COLUMNS), clock)
        clock.announce(source.label)

    return Parsed(tables())


def _readings(table: Table, clock: times.Clock) -> pa.Table:
    seconds, power = files.step_lengths(table), readings.amounts(table, "flow")
    by_zone = clock.settings[AREAS.name] == "zones"
    columns: dict[str, pa.Array] = {}
    kinds = []
    for end, role in (("Out", "export"), ("In", "import")):
        written = table.text(f"{end} type", required=True)
        kind = readings.recoded(written, widest_area_type)
        table.refuse(pc.is_null(kind), f"{end} type", "is not CTY, CTA or BZN")
        kinds.append(
            pc.if_else(pc.match_substring(written, "BZN"), "BZN", kind) if by_zone else kind
        )
        found = located(clock.settings, table.text(end, required=True), kinds[-1])
        columns |= {f"{role}er": found[0], f"{role}ing_area": found[1]}
    # A border between a whole country and a part of one is as narrow as that part.
    area_types = pc.min_element_wise(*kinds)
    series = pc.binary_join_element_wise(*columns.values(), area_types, seconds, "|")
    start = clock.read(table, "time", series=series, is_blank=pc.is_null(power))
    stop = start + seconds.cast(pa.int64()).to_numpy()
    rows = readings.reading_table(
        table,
        start,
        stop,
        area_type=area_types,
        power=power,
        updated=files.updates(table, clock),
        **columns,
    )
    return rows.filter(pc.equal(rows["area_type"], "BZN")) if by_zone else rows


READER = Reader(
    "entsoe-flows",
    "exchanges",
    "ENTSO-E's physical flows across borders: a file, or a folder or zip of them",
    read,
    detect,
    COLUMNS,
    [*times.SETTINGS, AREAS],
)
