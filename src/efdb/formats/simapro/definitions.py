"""The units, substances and parameters that follow the processes or methods of a file."""

import re
from dataclasses import dataclass

from efdb.formats.common.inventories.records import Flow
from efdb.formats.common.shapes import stable_id
from efdb.formats.simapro import facts
from efdb.formats.simapro.blocks import PARAMETER_BLOCKS, Block, File, Row
from efdb.formats.simapro.parameters import Parameters
from efdb.tables.numbers import plain_number

# The compartment, as methods name it, of each section of a process and each list of substances.
COMPARTMENTS = {row.name: row.compartment for row in facts.rows("list", "section")}
_SECOND_UNIT = re.compile(rf"(?m)^{facts.SECOND_UNIT} (\S+) (.+)$")


@dataclass(frozen=True)
class _Unit:
    size: float
    reference: str


class Definitions:
    def __init__(self, file: File) -> None:
        self.file = file
        self._units: dict[str, _Unit] = {}
        self._substances: dict[tuple[str, str], Row] = {}
        self._parameters: dict[str, list[Row]] = {"Database": [], "Project": []}
        self._flows: dict[tuple[str, ...], Flow] = {}

    def add(self, block: Block) -> None:
        """Blocks of other kinds are passed over."""
        if block.title == "Units":
            for row in block.rows(""):
                if size := self.file.number(row, 2):
                    self._units.setdefault(row[0], _Unit(size, row[3]))
        elif block.title in PARAMETER_BLOCKS:
            self._parameters[block.title.split()[0]] += block.rows("")
        elif compartment := COMPARTMENTS.get(block.title):
            self._substances |= {(compartment, row[0].casefold()): row for row in block.rows("")}

    def parameters(self) -> Parameters:
        database = Parameters(self.file, self._parameters["Database"])
        return Parameters(self.file, self._parameters["Project"], database)

    def reference_unit(self, unit: str) -> str:
        return self._units[unit].reference or unit if unit in self._units else unit

    def ratio(self, unit: str, to_unit: str) -> float | None:
        """How many of `to_unit` one `unit` is, if the file says."""
        if unit == to_unit:
            return 1.0
        one, other = self._units.get(unit), self._units.get(to_unit)
        if one and one.reference == to_unit:
            return one.size
        return one.size / other.size if one and other and one.reference == other.reference else None

    def flow(
        self, name: str, compartment: str, subcompartment: str, unit: str, cas: str = ""
    ) -> Flow:
        """In the unit of the list of substances, if `unit` converts to it.

        A process and a method that name the same flow give it the same id.
        """
        key = (name, compartment, subcompartment, unit, cas)
        if key not in self._flows:
            listed = self._substances.get((compartment, name.casefold()), Row(0, []))
            unit = listed[1] if self.ratio(unit, listed[1]) else self.reference_unit(unit)
            context = f"{compartment}/{subcompartment or facts.UNSPECIFIED}"
            cas = cas or listed[2]
            formula = re.match(r"Formula: *(\S+)", listed[3])
            second = _SECOND_UNIT.search(listed[3]) if unit == listed[1] else None
            self._flows[key] = Flow(
                stable_id(name, context, unit, unit.encode().hex()),  # mBq is not MBq
                name,
                unit,
                context,
                cas=cas if cas.strip("0-") else None,
                formula=formula[1] if formula else None,
                alt_unit=second[2] if second else None,
                alt_factor=plain_number(second[1]) if second else None,
            )
        return self._flows[key]
