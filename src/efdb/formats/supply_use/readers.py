"""The tables `supply` (or `make`), `use` and `extensions`, as files of a folder or as sheets."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import PurePosixPath
from typing import TYPE_CHECKING

import pyarrow as pa

from efdb.errors import InputError, some
from efdb.formats.common.mrio import technology
from efdb.formats.common.mrio.cells import PRICE_SETTINGS, axis_rows, cell_rows, price_properties
from efdb.formats.common.mrio.stressors import stressor_flows
from efdb.formats.common.reader import Reader
from efdb.messages import counted, note, warn
from efdb.settings import Setting
from efdb.storage.parsed import Parsed
from efdb.tables.columns import fold_header
from efdb.tables.countries import location_of
from efdb.tables.grid import Grid
from efdb.tables.source import Source

if TYPE_CHECKING:
    from efdb.formats.common.mrio.cells import Numbers

_TABLES = ("supply", "make", "use", "extensions")
_TOTAL = re.compile(r"(?i)total\b")
_NO_INDUSTRY = re.compile(r"(?i)total\b|imports?\b|.*\bmargins?\b|taxes\b")
_SETTINGS = [
    Setting("technology", "industry", "Whose technology is one", tuple(technology.ASSUMPTIONS)),
    Setting("unit", None, "The unit of the money, such as M.EUR"),
    Setting("region", "GLO", "The country of the tables"),
    *PRICE_SETTINGS,
]


@dataclass
class _Matrix:
    label: str
    rows: list[str]
    columns: list[str]
    values: Numbers
    units: list[str | None]

    def part(self, rows: list[str], columns: list[str]) -> Numbers:
        for wanted, own, side in ((rows, self.rows, "row"), (columns, self.columns, "column")):
            if missing := [repr(name) for name in wanted if name not in own]:
                raise InputError(
                    f"{self.label} has no {side} {some(missing)}. Make the labels agree."
                )
        return self.values[[*map(self.rows.index, rows)]][:, [*map(self.columns.index, columns)]]


def _names(source: Source) -> dict[str, str]:
    """The file or sheet of each table."""
    if source.archive:
        names = {PurePosixPath(name).stem: name for name in source.archive.names}
    else:
        names = {name: name for name in source.workbook.sheets} if source.workbook else {}
    return {fold_header(key): name for key, name in names.items() if fold_header(key) in _TABLES}


def detect(source: Source) -> bool:
    return "use" in (names := _names(source)) and bool(names.keys() & {"supply", "make"})


def read(source: Source) -> Parsed:
    names, settings = _names(source), source.options.settings
    if not detect(source) or "extensions" not in names:
        raise InputError(f"{source.label} needs the tables supply or make, use, and extensions.")
    if "unit" not in settings:
        raise InputError(f"Name the money of {source.label}, as in --set unit=M.EUR.")
    tables = {
        key: _matrix(
            source.workbook.sheets[name] if source.workbook else source.member(name).grids[0]
        )
        for key, name in names.items()
    }
    properties = price_properties(settings, None, "basic") | {"technology": settings["technology"]}
    return Parsed(_tables(source, tables, properties), properties)


def _matrix(grid: Grid) -> _Matrix:
    """The first column has the labels of the rows, and the one headed `unit` their units."""
    import numpy as np

    table = grid.table([])
    rows = table.ids(0, required=True).to_pylist()
    titles = {index: title for index, title in enumerate(table.header) if index and title}
    unit = next((index for index, title in titles.items() if fold_header(title) == "unit"), None)
    titles = {index: title for index, title in titles.items() if index != unit}
    for labels in (rows, titles.values()):
        if repeated := [repr(name) for name, uses in Counter(labels).items() if uses > 1]:
            raise InputError(f"{grid.label} repeats {some(repeated)}. Give each label once.")
    cells = [table.numbers(index, blank=("-", "...")).fill_null(0).to_numpy() for index in titles]
    if not (rows and cells):
        raise InputError(f"{grid.label} has no numbers.")
    units = [None] * len(rows) if unit is None else table.text(unit).to_pylist()
    return _Matrix(grid.label, rows, [*titles.values()], np.column_stack(cells), units)


def _tables(
    source: Source, tables: dict[str, _Matrix], properties: dict[str, object]
) -> Iterator[tuple[str, pa.Table]]:
    import numpy as np

    settings, use, extensions = source.options.settings, tables["use"], tables["extensions"]
    supply = tables.get("supply") or tables["make"]
    if "supply" not in tables:
        supply = _Matrix(supply.label, supply.columns, supply.rows, supply.values.T, [])
    products = sorted(name for name in supply.rows if not _TOTAL.match(name))
    industries = [name for name in supply.columns if not _NO_INDUSTRY.match(name)]
    final = [name for name in use.columns if name not in industries and not _TOTAL.match(name)]
    stressors = [name for name in extensions.rows if not _TOTAL.fullmatch(name)]
    make = supply.part(products, industries).T
    inputs = np.vstack([use.part(products, industries), extensions.part(stressors, industries)])
    coefficients = technology.per_product(inputs, make, settings["technology"], source.label)
    if others := [repr(name) for name in supply.columns if name not in industries]:
        note(f"{supply.label}: {some(others)} is no industry. Imports count as if made at home.")
    if added := [repr(name) for name in use.rows if name not in products]:
        note(f"{use.label}: {some(added)} is no product of the supply table, and was not read.")
    if strays := [repr(n) for n in extensions.columns if n not in (*industries, *final)]:
        warn(f"{extensions.label}: {some(strays)} is no column of the use table, and was not read.")
    size, places, region = (
        len(products),
        list(range(len(products))),
        location_of(settings["region"]),
    )
    requirements, kinds = coefficients[:size], list(range(len(stressors)))
    yield cell_rows("A", places, places, requirements)
    yield cell_rows("S", kinds, places, coefficients[size:])
    if final:
        yield cell_rows("Y", places, list(range(len(final))), use.part(products, final))
        yield axis_rows("demand", final, region=[region] * len(final))
    if direct := [name for name in final if name in extensions.columns]:
        yield cell_rows(
            "F_Y", kinds, [*map(final.index, direct)], extensions.part(stressors, direct)
        )
    yield axis_rows(
        "sector",
        products,
        region=[region] * size,
        unit=[settings["unit"]] * size,
        output=make.sum(axis=0),
        is_isolated=~(requirements.any(axis=0) | requirements.any(axis=1)),
    )
    units = dict(zip(extensions.rows, extensions.units, strict=True))
    if unitless := [repr(name) for name in stressors if not units[name]]:
        raise InputError(f"{extensions.label} needs a column 'unit', filled for {some(unitless)}.")
    yield axis_rows("stressor", stressors, unit=[units[name] for name in stressors])
    yield "flow", stressor_flows([(name, str(units[name]), "extensions") for name in stressors])
    counts = {"product": products, "industry": industries, "stressor": stressors}
    properties["summary"] = ", ".join(counted(len(each), noun) for noun, each in counts.items())


READERS = [
    Reader(
        "supply-use",
        "mrio",
        "Supply and use tables with extensions, as a folder, zip or workbook",
        read,
        detect,
        settings=_SETTINGS,
    )
]
