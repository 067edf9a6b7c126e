"""The table of bw2io's LCIA importers, which efdb also writes."""

import re

from efdb.errors import some
from efdb.formats.brightway.flows import read_flow, unit_of
from efdb.formats.common.methods.categories import Method
from efdb.formats.common.methods.collector import bundled_rows
from efdb.messages import counted, warn
from efdb.settings import Setting
from efdb.storage.parsed import Parsed
from efdb.tables.columns import Column
from efdb.tables.source import Source

COLUMNS = [
    *(Column(key, [key], required=True) for key in ("name", "categories", "amount")),
    *(Column(key, [key]) for key in ("unit", "code", "location", "indicator", "indicator_unit")),
]
SETTINGS = [
    Setting("indicator", None, "Its label, if the table has none; else the file's name"),
    Setting("unit", None, "The unit of the indicator, if the table has none"),
]


def detect(source: Source) -> bool:
    """A list of exchanges has these columns too."""
    others = [Column(key, [key]) for key in ("activity", "type")]
    return source.has(COLUMNS) and not source.grid(COLUMNS).found(others)


def read(source: Source) -> Parsed:
    table, settings, method = source.table(COLUMNS), source.options.settings, Method(source.label)
    keys = [column.key for column in COLUMNS if column.key != "amount"]
    columns = [table.text(key, required=key == "name").to_pylist() for key in keys]
    usual, assumed = bundled_rows("brightway_units"), []
    labels: dict[tuple[str, str | None], str] = {}
    for value, *cells in zip(table.numbers("amount").to_pylist(), *columns, strict=True):
        name, categories, unit, code, location, label, score_unit = cells
        if unit is None:
            unit = next(row["unit"] for row in usual if re.search(row["pattern"], name.lower()))
            assumed.append(f"'{name}' in {unit}")
        label = label or settings.get("indicator", source.stem)
        if (heading := (label, score_unit or settings.get("unit"))) not in labels:
            labels[heading] = method.add_indicator(*heading)
        flow = read_flow(name, categories, unit_of(unit), code)
        method.add_factor(flow, labels[heading], value, location)
    if assumed:
        warn(
            f"{source.label} gives no unit for {counted(len(assumed), 'factor')}, so the one that"
            f" is usual in Brightway's biosphere is taken: {some(dict.fromkeys(assumed), 3)}. Add a"
            " column 'unit' if that is wrong."
        )
    return method.parsed()
