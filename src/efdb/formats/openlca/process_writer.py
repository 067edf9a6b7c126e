"""An inventory as an openLCA JSON-LD package (schema 2) that needs no reference data."""

from collections import defaultdict
from typing import Any

from efdb.formats.common.identifiers import made_id
from efdb.formats.common.methods.content import Flow
from efdb.formats.common.outgoing.losses import Change
from efdb.formats.common.outgoing.package import Put, zipped
from efdb.formats.common.outgoing.quantities import REFERENCE_UNITS, standard_quantity
from efdb.formats.common.outgoing.records import Good, Line, Process
from efdb.formats.common.outgoing.system import System
from efdb.formats.common.writer import Export
from efdb.formats.openlca import facts
from efdb.formats.openlca.entities import Entities, Json, entity, only_property, stated

_METHODS = ("physical", "economic")
_FIELDS = (
    *("aggregated", "dates", "activity category", "exchange location", "exchange provider name"),
    *("product category", "flow id", "cas", "formula", "second unit", "synonyms"),
    *(f"{method} shares" for method in _METHODS),
)
_RENAMED = Change("shares written under another name of their method")


def write(export: Export) -> None:
    system = System(export, lambda _: True, _FIELDS)
    with zipped(export.path) as put:
        package = _Package(put, system)
        for process in system.processes():
            package.process(process)
        package.add_unit_groups()
    system.finish()


class _Package(Entities):
    def __init__(self, put: Put, system: System) -> None:
        super().__init__(put)
        self._losses, self._sizes = system.losses, system.units_among(REFERENCE_UNITS)
        self._subjects: dict[str, Json] = {}
        self._groups: dict[str, dict[str, Json]] = defaultdict(dict)

    def process(self, process: Process) -> None:
        exchanges = [
            self._exchange(each.good, each.amount, each.good.is_waste, description=each.comment)
            for each in process.functions
        ]
        exchanges[0]["isQuantitativeReference"] = True
        exchanges += map(self._line, process.lines)
        for number, exchange in enumerate(exchanges, 1):
            exchange["internalId"] = number
        method, factors = self._allocation(process)
        dates = stated(validFrom=_day(process.start_date), validUntil=_day(process.end_date, True))
        self.add(
            entity("Process", process.process_id, process.name),
            category=process.category,
            description=process.comment,
            location=self.location(process.location),
            processType="LCI_RESULT" if process.is_aggregated else "UNIT_PROCESS",
            processDocumentation=dates or None,
            exchanges=exchanges,
            lastInternalId=len(exchanges),
            defaultAllocationMethod=method and _type(method),
            allocationFactors=factors or None,
        )

    def add_unit_groups(self) -> None:
        for reference, units in self._groups.items():
            known = standard_quantity(reference)
            group = entity("UnitGroup", known.group_id, known.group_name)
            self.add(group, units=list(units.values()))
            quantity = entity("FlowProperty", known.property_id, known.property_name)
            self.add(quantity, flowPropertyType="PHYSICAL_QUANTITY", unitGroup=group)

    def _line(self, line: Line) -> Json:
        absent = line.absent_provider
        name = line.provider.process_name if line.provider else absent.name if absent else None
        return self._exchange(
            line.item,
            line.amount,
            line.is_input,
            isAvoidedProduct=line.is_avoided or None,
            defaultProvider=line.provider_id
            and stated(**entity("Process", line.provider_id, name)),
            location=self.location(line.location),
            description=line.comment,
        )

    def _exchange(self, item: Good | Flow, amount: float, is_input: bool, **fields: Any) -> Json:
        return self._subject(item) | stated(amount=amount, isInput=is_input, **fields)

    def _subject(self, item: Good | Flow) -> Json:
        key = f"{type(item).__name__} {item[0]}"
        if key not in self._subjects:
            quantity, unit = self._unit(item.unit)
            is_other_unit = self._sizes.get(item.unit, (item.unit,))[0] != item.unit
            hint = {facts.OWN_UNIT: item.unit} if is_other_unit else None
            if isinstance(item, Flow):
                flow = self.flow(
                    item, quantity, *self._others(item, quantity), otherProperties=hint
                )
            else:
                flow = self.add(
                    entity("Flow", item.good_id, item.name),
                    flowType="WASTE_FLOW" if item.is_waste else "PRODUCT_FLOW",
                    category=item.category,
                    flowProperties=only_property(quantity),
                    otherProperties=hint,
                )
            self._subjects[key] = {"flow": flow, "flowProperty": quantity, "unit": unit}
        return self._subjects[key]

    def _others(self, flow: Flow, main: Json) -> list[Json]:
        """A second property, whose factor is between the reference units of both."""
        if not flow.second_unit or (quantity := self._unit(flow.second_unit[0])[0]) == main:
            return []
        own, other = (self._sizes.get(u, (u, 1.0))[1] for u in (flow.unit, flow.second_unit[0]))
        return [{"flowProperty": quantity, "conversionFactor": flow.second_unit[1] * other / own}]

    def _unit(self, symbol: str) -> tuple[Json, Json]:
        if symbol not in self._sizes:
            return self.new_unit(symbol)
        reference, size = self._sizes[symbol]
        known = standard_quantity(reference)
        for name, factor in ((reference, 1.0), (symbol, size)):
            unit = entity("Unit", _unit_id(name, known.group_id), name)
            sizes = {"conversionFactor": factor, "isRefUnit": name == reference}
            self._groups[reference][name] = unit | sizes
        return entity("FlowProperty", known.property_id, known.property_name), unit

    def _allocation(self, process: Process) -> tuple[str | None, list[Json]]:
        """The shares that are in use become the default method."""
        sets = {name: each for name, each in process.other_shares.items() if name in _METHODS}
        bearers, method, factors = process.bearers, None, []
        products = {each.product_id: self._subject(each.good)["flow"] for each in process.functions}
        if process.exchange_shares:
            method = "causal"
            factors = [
                _factor(method, products[each.product_id], line.share_of(each))
                | {"exchange": {"internalId": number}}
                for number, line in enumerate(process.lines, len(process.functions) + 1)
                for each in bearers
            ]
        elif sets or [each.share for each in bearers] != [1]:
            choices = (process.rule, *(name for name in _METHODS if name not in sets), _METHODS[0])
            method = next(name for name in choices if name in _METHODS)
            if method != process.rule:
                replaced = ", in place of its own" if method in sets else ""
                self._losses.add(_RENAMED, process.name, detail=f"as {method}{replaced}")
        if method in _METHODS or (method and process.rule in _METHODS):
            own = {each.product_id or "": each.share or 0.0 for each in bearers}
            sets[method if method in _METHODS else process.rule] = own
        factors += [
            _factor(name, products[product_id], share)
            for name, shares in sets.items()
            for product_id, share in shares.items()
            if product_id in products
        ]
        return method, factors


def _unit_id(symbol: str, group_id: str) -> str:
    from olca_schema import units

    unit, group = units.unit_ref(symbol), units.group_ref(symbol)
    return str(unit.id) if unit and group and group.id == group_id else made_id("unit", symbol)


def _type(method: str) -> str:
    return f"{method.upper()}_ALLOCATION"


def _factor(method: str, product: Json, share: float) -> Json:
    return {"allocationType": _type(method), "product": product, "value": share}


def _day(date: str | None, is_end: bool = False) -> str | None:
    return f"{date}-{'12-31' if is_end else '01-01'}" if date and len(date) == 4 else date
