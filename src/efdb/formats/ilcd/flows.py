"""ILCD flows. Amounts are always in the reference unit of a flow's reference property."""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import TYPE_CHECKING

from efdb.errors import some
from efdb.formats.common.inventories.documents import (
    attribute,
    children,
    first,
    local_name,
    text_in,
)
from efdb.formats.common.inventories.records import FLOW_PROPERTY, UNKNOWN_UNIT, Flow, Product
from efdb.formats.common.shapes import stable_id
from efdb.formats.ilcd.package import FLOW, PROPERTY, UNIT_GROUP, data_sets
from efdb.messages import counted, progress, warn
from efdb.tables.source import Source
from efdb.tables.values import identifier, number, text

if TYPE_CHECKING:
    from lxml.etree import _Element as Element

_NAME_PARTS = (
    "baseName",
    "treatmentStandardsRoutes",
    "mixAndLocationTypes",
    "flowProperties",
    "functionalUnitFlowProperties",
)
# The European Commission's references read: propane (Mass, kg, Emissions to air, indoor).
_DESCRIBED_FLOW = re.compile(
    r"(?P<name>.+?) ?\([^,()]+, ?(?P<unit>[^,()]+?), ?"
    r"(?P<context>(?:Emissions to|Land |[\w -]*[Rr]esources).*)\)"
)
# The reference units of the common ILCD flow properties, for a package that leaves them out.
_STANDARD_UNITS = {
    "mass": "kg",
    "net calorific value": "MJ",
    "gross calorific value": "MJ",
    "volume": "m3",
    "area": "m2",
    "area*time": "m2*a",
    "volume*time": "m3*a",
    "mass*time": "kg*a",
    "radioactivity": "kBq",
    "length": "m",
    "number of items": "Item(s)",
}

# A flow property's id and name, and the flow's amount of it.
_Property = tuple[str | None, str | None, float | None]


def full_name(name: Element | None) -> str | None:
    return "; ".join(filter(None, (text_in(name, part) for part in _NAME_PARTS))) or None


def classes(information: Element | None) -> str | None:
    """The path of the elementary flow categorisation, or else of the first classification."""
    for system, level in (
        ("elementaryFlowCategorization", "category"),
        ("classification", "class"),
    ):
        levels = sorted(
            children(first(information, system), level), key=lambda e: e.get("level", "")
        )
        if path := "/".join(filter(None, (text(element.text) for element in levels))):
            return path
    return None


class Flows:
    def __init__(self, source: Source, wanted: Callable[[str], bool] | None = None) -> None:
        """`wanted` picks the flows to read, by UUID."""
        self._label = source.label
        self._items: dict[str, Flow | Product] = {}
        self._undefined: dict[str, Flow | Product] = {}
        self._unitless: list[str] = []
        # The amount of the reference property where it is not 1, and such flows that are used.
        self._sizes: dict[str, float] = {}
        self._used_scaled: dict[str, Flow | Product] = {}
        group_units, property_groups, properties = {}, {}, {}
        passes = (
            [(FLOW, PROPERTY, UNIT_GROUP)] if wanted is None else [(PROPERTY, UNIT_GROUP), (FLOW,)]
        )
        for kinds in passes:
            picks = wanted if kinds == (FLOW,) else None
            for label, uuid, root in data_sets(source, *kinds, wanted=picks):
                if (kind := local_name(root)) == FLOW:
                    self._items[uuid] = _item(uuid, root)
                    properties[uuid] = _properties(root, label)
                    if len(self._items) % 10_000 == 0:
                        progress(f"Reading {source.label}: {len(self._items):,} flows")
                elif kind == PROPERTY:
                    group = first(root, "referenceToReferenceUnitGroup")
                    property_groups[uuid] = identifier(attribute(group, "refObjectId"))
                else:
                    group_units[uuid] = _reference_unit(root)
        units = {uuid: group_units.get(group or "") for uuid, group in property_groups.items()}
        for uuid, item in self._items.items():
            self._set_units(item, properties[uuid], units)

    def defined(self) -> list[Flow | Product]:
        return list(self._items.values())

    def resolve(
        self, uuid: str | None, title: str | None, *, is_factor: bool = False
    ) -> Flow | Product:
        """The flow that an exchange or a factor refers to, or as much as the reference tells."""
        uuid = uuid or stable_id("reference", title)
        if item := self._items.get(uuid) or self._undefined.get(uuid):
            if uuid in self._sizes:
                self._used_scaled[uuid] = item
            return item
        if found := _DESCRIBED_FLOW.fullmatch(title or ""):
            item = Flow(uuid, found["name"], found["unit"], found["context"])
        elif is_factor:
            item = Flow(uuid, title or uuid, UNKNOWN_UNIT)
        else:
            item = Product(uuid, title or uuid, UNKNOWN_UNIT)
        return self._undefined.setdefault(uuid, item)

    def size(self, item: Flow | Product) -> float:
        """A product may be defined as 1,000 kg, so that an amount of 1 is that much."""
        return self._sizes.get(item.product_id, 1.0) if isinstance(item, Product) else 1.0

    def report(self) -> None:
        if self._unitless:
            warn(
                f"{self._label} lacks the flow property or unit group of"
                f" {counted(len(self._unitless), 'flow')}, whose unit is '{UNKNOWN_UNIT}':"
                f" {some(map(repr, sorted(self._unitless)), 3)}."
            )
        used = self._used_scaled.values()
        if scaled := sorted(item.name[:60] for item in used if isinstance(item, Flow)):
            warn(
                f"{self._label}: the reference property of {counted(len(scaled), 'flow')} is not"
                f" 1, and does not scale the amounts: {some(map(repr, scaled), 3)}."
            )
        if sized := sorted(
            f"{item.name[:60]!r} as {self.size(item):g} {item.unit}"
            for item in used
            if isinstance(item, Product)
        ):
            warn(
                f"{self._label}: an amount of 1 is read as the product's reference property says"
                f" for {counted(len(sized), 'product')}: {some(sized, 3)}."
            )
        if self._undefined:
            names = sorted(item.name[:60] for item in self._undefined.values())
            products = sum(isinstance(item, Product) for item in self._undefined.values())
            warn(
                f"{self._label} refers to {counted(len(names), 'flow')} that it does not define:"
                f" {some(map(repr, names), 3)}."
                + (
                    f" {products:,} of them, of unknown type and unit, are read as products and"
                    " have no impact."
                    if products
                    else ""
                )
            )

    def _set_units(
        self, item: Flow | Product, properties: list[_Property], units: dict[str, str | None]
    ) -> None:
        found = [
            (units.get(uuid or "") or _STANDARD_UNITS.get((name or "").lower()), amount)
            for uuid, name, amount in properties
        ]
        unit, base = found[0] if found else (None, None)
        if unit is None:
            self._unitless.append(item.name[:60])
            return
        item.unit = unit
        if base and base != 1:
            self._sizes[item.flow_id if isinstance(item, Flow) else item.product_id] = base
        if isinstance(item, Flow) and (name := properties[0][1]):
            item.extra = {FLOW_PROPERTY: name}
        others = [
            (other, amount) for other, amount in found if other not in (None, unit) and amount
        ]
        if isinstance(item, Flow) and others and base:
            item.alt_unit, item.alt_factor = others[0][0], others[0][1] / base


def _item(uuid: str, root: Element) -> Flow | Product:
    information = first(root, "dataSetInformation")
    name, category = full_name(first(information, "name")) or uuid, classes(information)
    kind = (text_in(first(root, "LCIMethod"), "typeOfDataSet") or "").lower()
    if not kind and first(information, "elementaryFlowCategorization") is not None:
        kind = "elementary flow"
    if kind != "elementary flow":
        return Product(uuid, name, UNKNOWN_UNIT, None, category, kind == "waste flow")
    return Flow(
        uuid,
        name,
        UNKNOWN_UNIT,
        category or "",
        cas=text_in(information, "CASNumber"),
        formula=text_in(information, "sumFormula"),
        synonyms=text_in(information, "synonyms"),
    )


def _properties(root: Element, label: str) -> list[_Property]:
    """The reference property comes first."""
    main = text_in(first(root, "quantitativeReference"), "referenceToReferenceFlowProperty")
    properties = []
    for found in sorted(
        root.iter("{*}flowProperty"), key=lambda e: e.get("dataSetInternalID") != main
    ):
        reference = first(found, "referenceToFlowPropertyDataSet")
        uuid = identifier(attribute(reference, "refObjectId"))
        amount = number(text_in(found, "meanValue"), f"{label}, line {found.sourceline}")
        properties.append((uuid, text_in(reference, "shortDescription"), amount))
    return properties


def _reference_unit(root: Element) -> str | None:
    main = text_in(first(root, "quantitativeReference"), "referenceToReferenceUnit")
    units = children(first(root, "units"), "unit")
    return next((text_in(u, "name") for u in units if u.get("dataSetInternalID") == main), None)
