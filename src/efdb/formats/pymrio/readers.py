"""EXIOBASE 3, and any other input-output table that pymrio has saved.

Only primary data is read: Z or A, Y, x, and each account's F (or else S) and F_Y. A stored L, M or
footprint is passed over, as it may be older than the data beside it.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import TYPE_CHECKING

import pyarrow as pa

from efdb.errors import InputError, some
from efdb.formats.common.mrio.cells import PRICE_SETTINGS, axis_rows, cell_rows, price_properties
from efdb.formats.common.mrio.stressors import stressor_flows, stressor_label
from efdb.formats.common.reader import Reader
from efdb.formats.pymrio import layout
from efdb.formats.pymrio.axis import Axis, region_codes
from efdb.formats.pymrio.consistency import Comparison, unbalanced
from efdb.formats.pymrio.layout import Folder
from efdb.formats.pymrio.matrix_file import Block, Label, MatrixFile
from efdb.messages import counted, progress, warn
from efdb.settings import Setting
from efdb.storage.parsed import Parsed
from efdb.tables.source import Source

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

    Numbers = NDArray[np.float64]

Tables = Iterator[tuple[str, pa.Table]]

_UNKNOWN_UNIT = "unit"
# EXIOBASE's sums of its other accounts. Their labels start as those of their parts do, so they
# get a prefix that keeps patterns and the mapper from counting both.
_SUMMARY_ACCOUNTS = ("impacts", "aggregates")


class _TableReader:
    def __init__(self, source: Source) -> None:
        import numpy as np

        self.core, self.accounts = layout.folders(source)
        if not self.accounts:
            raise InputError(f"{source.label} has no satellite account: no folder with F or S.")
        self.properties = layout.metadata(self.core)
        # EXIOBASE is in basic prices, and has the year in the name of its folder.
        named = re.search(r"IOT_(\d{4})_", f"{source.label} {self.core.path}")
        is_exiobase = named or "exiobase" in str(self.properties).lower()
        self.properties |= price_properties(
            source.options.settings,
            int(named[1]) if named else None,
            "basic" if is_exiobase else None,
        )
        self.comparisons: list[Comparison] = []
        self.key = self.core.first("Z", "A") or "Z"
        self.flows = self.core.open(self.key)
        if len(self.flows.columns[0]) != 2:
            raise InputError(f"The columns of {self.flows.label} need a region and a sector each.")
        codes = region_codes({region for region, _ in self.flows.columns}, source.label)
        self.sectors = Axis(self.flows.columns, f"the columns of {self.flows.label}", codes)
        self.final = self.core.open("Y") if self.core.first("Y") else None
        labels = self.final.columns if self.final else []
        self.demand = Axis(labels, f"the columns of {self.core.label}'s Y", codes)
        self.sales = np.zeros(len(self.sectors))
        self.spending = np.zeros(len(self.demand))
        self.is_linked = np.zeros(len(self.sectors), bool)
        self.stressors: dict[str, tuple[str, str]] = {}

    def tables(self) -> Tables:
        output, units = self._stated_output(), self._sector_units()
        if output is None and self.final is None and self._needs_output():
            raise InputError(f"{self.core.label} has neither x nor Y, so its output is unknown.")
        beside = self._comparison(self.core, "Z", "A")
        for rows, values, columns in self._sector_rows(self.flows, self.sectors):
            beside.keep([self.sectors.labels[row] for row in rows], columns, values)
            self.sales[rows] += values.sum(axis=1)
            self.is_linked[rows] |= values.any(axis=1)
            self.is_linked[columns] |= values.any(axis=0)
            yield cell_rows(self.key, rows, columns, values)
        if self.final:
            for rows, values, columns in self._sector_rows(self.final, self.demand):
                self.sales[rows] += values.sum(axis=1)
                self.spending[columns] += values.sum(axis=0)
                yield cell_rows("Y", rows, columns, values)
        for account in self.accounts:
            yield from self._account(account)
        doubts: list[str] = []
        if output is not None and self.key == "Z" and self.final:
            doubts += unbalanced(self.core.label, self.sectors, output, self.sales)
        if output is None and self.key == "Z":
            output = self.sales
        if output is not None:
            doubts += [doubt for each in self.comparisons for doubt in each.doubts(output)]
        for doubt in doubts:
            warn(doubt)
        self.properties |= {"doubts": doubts} if doubts else {}
        yield from self._labels(output, units)

    def _comparison(self, folder: Folder, totals: str, coefficients: str) -> Comparison:
        self.comparisons.append(Comparison(folder, totals, coefficients, self.sectors))
        return self.comparisons[-1]

    def _needs_output(self) -> bool:
        return self.key == "Z" or any(account.has("F") for account in self.accounts)

    def _sector_rows(
        self, file: MatrixFile, across: Axis
    ) -> Iterator[tuple[list[int], Numbers, list[int]]]:
        """A matrix with a row for each sector, in blocks: rows, cells and columns."""
        columns = across.align(file.columns, f"The columns of {file.label}")
        seen: list[Label] = []
        for block in file.blocks():
            progress(f"Reading {file.label}: row {len(seen):,} of {len(self.sectors):,}")
            _refuse_blanks(file, block)
            seen += block.labels
            rows = self.sectors.positions(block.labels, f"The rows of {file.label}")
            yield rows, block.values, columns
        self.sectors.align(seen, f"The rows of {file.label}")

    def _stated_output(self) -> Numbers | None:
        import numpy as np

        if not self.core.has("x"):
            return None
        file = self.core.open("x")
        if len(file.columns) != 1:
            raise InputError(f"{file.label} must have one column of numbers, the sectors' output.")
        output = np.zeros(len(self.sectors))
        for rows, values, _ in self._sector_rows(file, Axis(file.columns, file.label, {})):
            output[rows] = values[:, 0]
        return output

    def _sector_units(self) -> list[str]:
        if given := self.core.source.options.settings.get("unit"):
            return [given] * len(self.sectors)
        stated = _units(self.core)
        # An aggregated table often keeps the unit file of the table that it came from.
        if len(set(stated.values())) == 1:
            return [next(iter(stated.values()))] * len(self.sectors)
        if not stated:
            warn(f"{self.core.label} states no unit. Give it as in --set unit=M.EUR.")
            return [_UNKNOWN_UNIT] * len(self.sectors)
        positions = self.sectors.align(list(stated), f"The units of {self.core.label}")
        return [unit for _, unit in sorted(zip(positions, stated.values(), strict=True))]

    def _account(self, account: Folder) -> Tables:
        import numpy as np

        units = _units(account)
        positions: dict[Label, int] = {}
        beside = self._comparison(account, "F", "S")
        for key in filter(None, (account.first("F", "S"), account.first("F_Y", "S_Y"))):
            is_final = key.endswith("_Y")
            file = account.open(key)
            progress(f"Reading {file.label}")
            if is_final and self.final is None:
                warn(f"{file.label} was not read, as the table has no Y.")
                continue
            across = self.demand if is_final else self.sectors
            columns = across.align(file.columns, f"The columns of {file.label}")
            seen: set[Label] = set()
            blanks = 0
            for block in file.blocks():
                for label in block.labels:
                    if label in seen or (is_final and label not in positions):
                        fault = "twice" if label in seen else "unlike the account's F or S"
                        raise InputError(f"{file.label} has the row '{_joined(label)}' {fault}.")
                    seen.add(label)
                    if not is_final:
                        positions[label] = len(self.stressors)
                        self._add_stressor(stressor_label(*label), units.get(label), account)
                blanks += int(np.isnan(block.values).sum())
                values = np.nan_to_num(block.values)
                if key == "F":
                    beside.keep(block.labels, columns, values)
                if key == "S_Y":
                    values *= self.spending[columns]
                rows = [positions[label] for label in block.labels]
                yield cell_rows("F_Y" if is_final else key, rows, columns, values)
            if blanks:
                warn(f"{file.label} has {counted(blanks, 'blank cell')}, taken as no stressor.")
        if unitless := [repr(_joined(label)) for label in positions if label not in units]:
            warn(f"{account.label} states no unit for {some(unitless, 3)}.")

    def _add_stressor(self, label: str, unit: str | None, account: Folder) -> None:
        name = account.path.name
        if name in _SUMMARY_ACCOUNTS and len(self.accounts) > 1:
            label = f"{name}: {label}"
        elif label in self.stressors:
            if not any(known.startswith(f"{name}: ") for known in self.stressors):
                warn(
                    f"{account.label} repeats stressors of the account {self.stressors[label][1]}."
                    f" So that none counts twice, they are named as in '{name}: {label}'."
                )
            label = f"{name}: {label}"
        if label in self.stressors:
            raise InputError(f"{account.label} has the stressor '{label}' twice. Rename one.")
        self.stressors[label] = (unit or _UNKNOWN_UNIT, name)

    def _labels(self, output: Numbers | None, units: list[str]) -> Tables:
        regions, products = zip(*self.sectors.labels, strict=True)
        yield axis_rows(
            "sector",
            products,
            region=regions,
            unit=units,
            output=pa.nulls(len(units), pa.float64()) if output is None else output,
            is_isolated=~self.is_linked,
        )
        demand = self.demand.labels
        categories = [_joined(label[1:]) or "final demand" for label in demand]
        yield axis_rows("demand", categories, region=[label[0] for label in demand])
        stressors = [(label, *rest) for label, rest in self.stressors.items()]
        if not stressors:
            raise InputError(f"The satellite accounts of {self.core.label} have no rows.")
        yield axis_rows("stressor", list(self.stressors), unit=[unit for _, unit, _ in stressors])
        yield "flow", stressor_flows(stressors)
        self.properties["summary"] = ", ".join(
            counted(len(set(labels)), noun)
            for noun, labels in (
                ("region", regions),
                ("product", products),
                ("stressor", stressors),
            )
        )


def _joined(label: Label) -> str:
    return " - ".join(filter(None, label))


def _units(folder: Folder) -> dict[Label, str]:
    rows = folder.open("unit").text_rows() if folder.has("unit") else []
    return {label: cells[0] for label, cells in rows if cells and cells[0]}


def _refuse_blanks(file: MatrixFile, block: Block) -> None:
    import numpy as np

    if (is_blank := np.isnan(block.values)).any():
        row, column = np.argwhere(is_blank)[0]
        raise InputError(
            f"{file.label}, row '{' / '.join(block.labels[row])}', column"
            f" '{' / '.join(file.columns[column])}': the cell is blank. Write 0 if it is zero."
        )


def read(source: Source) -> Parsed:
    table = _TableReader(source)
    return Parsed(table.tables(), table.properties)


READERS = [
    Reader(
        "pymrio",
        "mrio",
        "EXIOBASE 3 or another input-output table in pymrio's layout, as a folder or zip",
        read,
        layout.is_table,
        settings=[
            Setting("unit", None, "The unit of the sectors' output, in place of unit.txt."),
            *PRICE_SETTINGS,
        ],
    )
]
