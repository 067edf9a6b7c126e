"""An inventory as SimaPro processes, which link by the names of their products."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import count

from efdb.formats.common.methods.content import Flow
from efdb.formats.common.outgoing.losses import Change
from efdb.formats.common.outgoing.records import Function, Good, Process
from efdb.formats.common.outgoing.records import Line as Exchange
from efdb.formats.common.outgoing.system import System
from efdb.formats.common.writer import Export
from efdb.formats.simapro import facts
from efdb.formats.simapro.lines import Line, as_written, substance_lists, write_lines
from efdb.formats.simapro.sections import AVOIDED, LOCATION, TREATED, WASTES
from efdb.formats.simapro.substances import Substance, Substances, unit_size

_FIELDS = ("aggregated", "product category", "cas", "formula", "second unit")
_INPUTS = "Materials/fuels"
_SECTIONS = {row.compartment: row.name for row in facts.rows("list", "section")}
_ORDER = (
    *(AVOIDED, _SECTIONS["Raw"], _INPUTS),
    *(name for compartment, name in _SECTIONS.items() if compartment != "Raw"),
    WASTES,
)
_UNITS = {row.name: row.means for row in facts.rows("unit", "product unit")}
_NO_SPREAD = ("Undefined", 0.0, 0.0, 0.0)
_COARSER = Change("flow moved to the nearest subcompartment that SimaPro has", True)
_HOMELESS = Change("flow in a context that SimaPro lacks written as non-material", True)
_LAND = Change("class of land moved from the context into the name", True)
_RENAMED = Change("location or activity added to a product's name")
_RESPELT = Change("character outside Windows-1252 spelt out")
_STAND_IN = Change("empty process written for a missing provider")
_ZERO = Change("co-product without a share written with 0%")


def write(export: Export) -> None:
    system = System(export, _holds, _FIELDS)
    writer = _Writer(system, are_native=(export.dataset.format or "").startswith("simapro"))
    write_lines(export, "processes", as_written(export.dataset.name), writer.lines())
    system.finish()


def _holds(process: Process) -> bool:
    """A process makes products, or treats one waste, and divides all its exchanges alike."""
    treats = any(each.good.is_waste for each in process.functions)
    is_plain = not process.exchange_shares and not (treats and len(process.functions) > 1)
    return is_plain and process.is_divided_whole


class _Writer:
    def __init__(self, system: System, *, are_native: bool) -> None:
        self._system, self._losses = system, system.losses
        self._substances = Substances(system.flows.values(), are_native=are_native)
        self._sizes = system.units_among(list(_UNITS))
        self._bases = system.units_among([row.name for row in facts.rows("unit")])
        self._units: dict[str, tuple[str, float]] = {}
        self._used: dict[Substance, str | None] = {}
        self._remarks: dict[Substance, str] = {}
        self._placed: dict[str, tuple[Substance, float]] = {}
        self._missing: dict[tuple[str, str | None], tuple[str, Good]] = {}
        self._taken: set[str] = set()
        self._names: dict[tuple[str, str], str] = {}
        placed = [(each, _placed_name(each)) for each in system.providers]
        uses = Counter(as_written(name).casefold() for _, name in placed)
        for each, name in placed:
            is_shared = uses[as_written(name).casefold()] > 1
            name = self._free(f"{name}| {each.process_name}" if is_shared else name)
            self._names[each.process_id, each.good.good_id] = name

    def lines(self) -> Iterator[Line]:
        for process in self._system.processes():
            yield from self._process(process)
        for name, good in self._missing.values():
            self._losses.add(_STAND_IN, item=name)
            row = self._reference(good, name, 1.0, 1.0, None)
            yield from _block({"Process name": name, "Generator": facts.STAND_IN}, good, [row], {})
        quantities = {base: _UNITS.get(base, base) for base, _ in self._units.values()}
        yield from (["Quantities"], *([name.capitalize(), "Yes"] for name in quantities.values()))
        yield from ([], [facts.END], [], ["Units"])
        for unit, (base, size) in (
            {base: (base, 1.0) for base in quantities} | self._units
        ).items():
            yield [unit, quantities[base].capitalize(), size, base]
        yield from ([], [facts.END], [])
        yield from substance_lists(self._used, self._remarks)

    def _process(self, process: Process) -> Iterator[Line]:
        references, is_renamed = [], False
        for each in process.functions:
            name = self._names[each.process_id, each.good.good_id]
            references.append(
                self._reference(each.good, name, each.amount, each.share, each.comment)
            )
            if name != each.good.name:
                is_renamed = True
                self._losses.add(_RENAMED, process.name, each.good.name, name)
            if each.share is None:
                self._losses.add(_ZERO, process.name, each.good.name)
        sections = defaultdict(list)
        for line in process.lines:
            heading, row = self._exchange(line)
            sections[heading].append(row)
        for text in (process.name, process.comment, *(line.comment for line in process.lines)):
            self._note_spelling(text)
        fields = {
            "Type": "System" if process.is_aggregated else "Unit process",
            "Process name": process.name,
            "Generator": facts.RENAMED if is_renamed else "efdb",
            "Comment": _broken(process.comment),
        }
        yield from _block(fields, process.functions[0].good, references, sections)

    def _reference(
        self, good: Good, name: str, amount: float, share: float | None, comment: str | None
    ) -> Line:
        self._note_spelling(name)
        category = (good.category or "Others").replace("/", "\\")
        kind = ["All waste types"] if good.is_waste else [100 * (share or 0.0), "not defined"]
        return [name, self._unit(good.unit), amount, *kind, category, _broken(comment)]

    def _exchange(self, line: Exchange) -> tuple[str, Line]:
        item, rest = line.item, (*_NO_SPREAD, _broken(line.comment))
        if isinstance(item, Flow):
            substance, size = self._substance(item)
            sub = "" if substance.subcompartment == facts.UNSPECIFIED else substance.subcompartment
            row = [substance.name, sub, substance.unit, line.amount * size, *rest]
            return _SECTIONS[substance.compartment], row
        if line.provider:
            name = self._names[line.provider.process_id, item.good_id]
        else:
            key = (item.good_id, line.absent_provider.name if line.absent_provider else None)
            if key not in self._missing:
                self._missing[key] = (self._free(key[1] or item.name), item)
            name = self._missing[key][0]
        heading = AVOIDED if line.is_avoided else WASTES if item.is_waste else _INPUTS
        return heading, [name, self._unit(item.unit), line.amount, *rest]

    def _substance(self, flow: Flow) -> tuple[Substance, float]:
        if flow.flow_id not in self._placed:
            substance = self._substances.nearest.get(flow.flow_id)
            if substance is None:
                substance = Substance("Non mat.", facts.UNSPECIFIED, flow.name, flow.unit)
                self._losses.add(_HOMELESS, item=flow.name, detail=flow.context)
            elif (
                "land use" in flow.facets and flow.dimension == "area time" and "," not in flow.name
            ):
                name = _land_name(flow)
                substance = substance._replace(subcompartment="land", name=name)
                self._losses.add(_LAND, item=flow.name, detail=f"{flow.context} as {name}")
            elif flow.flow_id in self._substances.coarsened:
                detail = f"{flow.context} as {substance.compartment}/{substance.subcompartment}"
                self._losses.add(_COARSER, item=flow.name, detail=detail)
            size = unit_size(flow, substance)
            if substance.unit == flow.unit:
                substance = substance._replace(unit=self._unit(flow.unit))
            else:
                self._units[substance.unit] = (substance.unit, 1.0)
            self._note_spelling(flow.name)
            self._used[substance] = self._used.get(substance) or (flow.cas and flow.cas.zfill(11))
            self._remarks[substance] = self._remarks.get(substance) or _remark(flow, size)
            self._placed[flow.flow_id] = (substance, size)
        return self._placed[flow.flow_id]

    def _unit(self, unit: str) -> str:
        """As SimaPro spells it, if it has it."""
        name, size = self._sizes.get(unit, (unit, 1.0))
        name = name if size == 1 else unit
        self._units.setdefault(name, self._bases.get(unit, (name, 1.0)))
        return name

    def _free(self, name: str) -> str:
        numbered = (f"{name} #{number}" if number > 1 else name for number in count(1))
        name = next(each for each in numbered if as_written(each).casefold() not in self._taken)
        self._taken.add(as_written(name).casefold())
        return name

    def _note_spelling(self, text: str | None) -> None:
        if text and not text.isascii() and as_written(text).split() != text.split():
            self._losses.add(_RESPELT, item=text[:200])


def _placed_name(function: Function) -> str:
    """SimaPro has no field for a location, so that stands in the name."""
    name, found = function.good.name, LOCATION.search(function.good.name)
    if not function.location or (found and function.location in found.groups()):
        return name
    return f"{name} {{{function.location}}}"


def _land_name(flow: Flow) -> str:
    fitting = [row for row in facts.rows("land") if flow.facets["land use"].startswith(row.means)]
    own = f"Occupation, {flow.context.rpartition('/')[2]}"
    return max(fitting, key=lambda row: len(row.means)).name if fitting else own


def _remark(flow: Flow, size: float) -> str:
    parts = [f"Formula: {flow.formula}"] if flow.formula else []
    if flow.second_unit:
        parts.append(f"{facts.SECOND_UNIT} {flow.second_unit[1] / size!r} {flow.second_unit[0]}")
    return "\x7f".join(parts)


def _broken(comment: str | None) -> str | None:
    return comment and re.sub(r"\r\n?|\n", "\x7f", comment)


def _block(
    fields: dict[str, str | None],
    good: Good,
    references: list[Line],
    sections: dict[str, list[Line]],
) -> Iterator[Line]:
    yield from (["Process"], [])
    kind = "waste treatment" if good.is_waste else "material"
    for key, text in ({"Category type": kind} | fields).items():
        if text:
            yield from ([key], [text], [])
    yield from ([TREATED[0] if good.is_waste else "Products"], *references, [])
    for heading in _ORDER:
        if heading in sections:
            yield from ([heading], *sections[heading], [])
    yield from ([facts.END], [])
