"""Flows, and the sizes of the units in which exchanges and factors give them."""

from dataclasses import dataclass

from efdb.errors import InputError, some
from efdb.formats.common.inventories.records import FLOW_PROPERTY, UNKNOWN_UNIT, Flow, Product
from efdb.formats.openlca import facts
from efdb.formats.openlca.listed_flows import FLOW_LIST, FlowList
from efdb.formats.openlca.package import Json, Package, flag, id_of, name_of, reading
from efdb.messages import counted, warn
from efdb.tables.values import number, text


@dataclass(frozen=True)
class _UnitGroup:
    unit: str
    unit_id: str | None
    sizes: dict[str | None, float]  # in the reference unit, by id, name and synonym


class Flows:
    def __init__(self, package: Package) -> None:
        self.package = package
        file = package.source.companions.get(FLOW_LIST.name)
        self._list = FlowList(file) if file else None
        self.properties = {"flow_list_checksum": self._list.checksum} if self._list else {}
        self._items: dict[str, Flow | Product] = {}
        self._undefined: dict[str, Flow | Product] = {}
        # For each flow, its amount of each property per reference unit; that property is first.
        self._amounts: dict[str, dict[str | None, float]] = {}
        self._foreign: set[str] = set()
        self._property_names: dict[str | None, str | None] = {}
        groups = {}
        for label, group in package.each("UnitGroup"):
            with reading(label):
                groups[id_of(group)] = _unit_group(group, label)
        self._groups: dict[str | None, _UnitGroup | None] = {}
        for label, quantity in package.each("FlowProperty"):
            with reading(label):
                self._groups[id_of(quantity)] = groups.get(id_of(quantity.get("unitGroup")))
                self._property_names[id_of(quantity)] = name_of(quantity)
        for label, flow in package.each("Flow"):
            with reading(label):
                self._define(flow, label)

    def defined(self) -> list[Flow | Product]:
        return list(self._items.values())

    def resolve(self, entry: Json, place: str) -> tuple[Flow | Product, str, float]:
        """The flow of an exchange or factor, a unit, and how many of it the entry's unit is.

        That unit is the flow's own wherever the package gives the way to it.
        """
        reference, unit = entry.get("flow"), name_of(entry.get("unit"))
        if not reference or (flow_id := id_of(reference)) is None:
            raise InputError(f"{place} names no flow. Give it one, or remove it.")
        item = self._items.get(flow_id) or self._undefined.get(flow_id)
        if item is None and self._list and (item := self._list.get(flow_id)):
            self._items[flow_id] = item
        if item is None:
            is_factor = "value" in entry or "formula" in entry
            own_unit = text(reference.get("refUnit")) or UNKNOWN_UNIT
            item = self._item(reference, flow_id, own_unit, is_factor)
            self._undefined[flow_id] = item
        if item.unit == UNKNOWN_UNIT and unit:
            item.unit = unit
        properties = self._amounts.get(flow_id, {})
        main = next(iter(properties), None)
        quantity = id_of(entry.get("flowProperty")) or main
        group, per_unit = self._groups.get(quantity), properties.get(quantity)
        if group and per_unit and self._groups.get(main):
            if not entry.get("unit"):
                return item, item.unit, 1 / per_unit
            if size := group.sizes.get(id_of(entry["unit"])) or group.sizes.get(unit):
                return item, item.unit, size / per_unit
        if properties and quantity != main:
            self._foreign.add(item.name)
        if entry.get("unit") and not unit:
            raise InputError(
                f"{place}: the package does not define its unit {id_of(entry['unit'])}."
                " Export it with its unit groups."
            )
        return item, unit or item.unit, 1.0

    def report(self) -> None:
        label = self.package.source.label
        if self._foreign:
            warn(
                f"{label} gives {counted(len(self._foreign), 'flow')} in a flow property without a"
                " way to the flow's own, so only the unit's name counts:"
                f" {some(map(repr, sorted(self._foreign)), 3)}."
            )
        nameless = [key for key, item in self._undefined.items() if item.name == key]
        if nameless:
            warn(
                f"{label} gives only the ids of {counted(len(nameless), 'flow')}, which match only"
                " flows with the same ids. For others, name their list with --set flow_list=FILE."
            )
        if named := sorted(i.name for key, i in self._undefined.items() if i.name != key):
            warn(
                f"{label} refers to {counted(len(named), 'flow')} that it does not define, read"
                f" from the references alone: {some(map(repr, named), 3)}."
            )

    def _define(self, flow: Json, label: str) -> None:
        if (flow_id := id_of(flow)) is None:
            raise InputError(f"{label}: the flow '{name_of(flow)}' has no @id. Give it one.")
        factors = sorted(flow.get("flowProperties") or (), key=lambda f: not _is_main(f))
        amounts = {
            id_of(f.get("flowProperty")): number(f.get("conversionFactor", 1), label) or 0.0
            for f in factors
        }
        main = next(iter(amounts.values()), 1.0) or 1.0
        self._amounts[flow_id] = {key: amount / main for key, amount in amounts.items()}
        groups = [self._groups.get(quantity) for quantity in amounts]
        own_unit = (flow.get("otherProperties") or {}).get(facts.OWN_UNIT)
        if groups and groups[0] and own_unit and (size := groups[0].sizes.get(own_unit)):
            item, main = self._item(flow, flow_id, own_unit), main / size
            self._amounts[flow_id] = {key: amount / main for key, amount in amounts.items()}
        elif groups and groups[0]:
            item = self._item(flow, flow_id, groups[0].unit)
            if isinstance(item, Product):
                item.unit_id = groups[0].unit_id
        else:
            unit = text((factors[0].get("flowProperty") or {}).get("refUnit")) if factors else None
            item = self._item(flow, flow_id, unit or UNKNOWN_UNIT)
        if isinstance(item, Flow):
            quantity = factors[0].get("flowProperty") if factors else None
            if name := self._property_names.get(id_of(quantity)) or name_of(quantity):
                item.extra = {FLOW_PROPERTY: name, **(item.extra or {})}
            for group, amount in zip(groups, amounts.values(), strict=False):
                if group and amount and item.unit not in group.sizes and not item.alt_unit:
                    item.alt_unit, item.alt_factor = group.unit, amount / main
        self._items[flow_id] = item

    def _item(self, flow: Json, flow_id: str, unit: str, is_factor: bool = False) -> Flow | Product:
        name, category = name_of(flow) or flow_id, self.package.category(flow)
        kind = flow.get("flowType")
        if kind is None and (is_factor or facts.ROOT_AS_READ.match(category or "")):
            kind = facts.ELEMENTARY_FLOW
        if kind != facts.ELEMENTARY_FLOW:
            return Product(flow_id, name, unit, None, category, kind == "WASTE_FLOW")
        synonyms = flow.get("synonyms")
        location = self.package.location(flow.get("location"))
        return Flow(
            flow_id,
            name,
            unit,
            facts.ROOT_AS_READ.sub("", category or ""),
            cas=text(flow.get("cas")),
            formula=text(flow.get("formula")),
            synonyms=text("; ".join(synonyms) if isinstance(synonyms, list) else synonyms),
            extra={"location": location} if location else None,
        )


def _is_main(factor: Json) -> bool:
    return bool(factor.get("referenceFlowProperty")) or flag(factor, "refFlowProperty")


def _unit_group(group: Json, label: str) -> _UnitGroup | None:
    units = group.get("units") or ()
    main = next((u for u in units if u.get("referenceUnit") or flag(u, "refUnit")), None)
    if main is None:
        return None
    base = number(main.get("conversionFactor"), label) or 1.0
    sizes: dict[str | None, float] = {}
    for unit in units:
        size = (number(unit.get("conversionFactor"), label) or float(unit is main)) / base
        sizes = dict.fromkeys(unit.get("synonyms") or (), size) | sizes
        sizes |= dict.fromkeys(filter(None, (id_of(unit), name_of(unit))), size)
    return _UnitGroup(name_of(main) or UNKNOWN_UNIT, id_of(main), sizes)
