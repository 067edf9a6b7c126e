"""An inventory as an ILCD package: processes, flows, flow properties and unit groups."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING

from efdb.formats.common.identifiers import as_uuid, made_id
from efdb.formats.common.inventories.documents import EXTENSION
from efdb.formats.common.methods.content import Flow
from efdb.formats.common.outgoing.losses import Losses
from efdb.formats.common.outgoing.package import Document, Put, zipped
from efdb.formats.common.outgoing.quantities import REFERENCE_UNITS, Quantity, standard_quantity
from efdb.formats.common.outgoing.records import Good, Line, Process, full_context
from efdb.formats.common.outgoing.system import AVOIDED, System, inventory_writer
from efdb.formats.common.writer import Export
from efdb.formats.ilcd import package
from efdb.formats.ilcd.package import FLOW, PROCESS, PROPERTY, UNIT_GROUP

if TYPE_CHECKING:
    from lxml.etree import _Element as Element

_FIELDS = (
    *("aggregated", "dates", "activity category", "exchange location", "product category"),
    *("flow id", "cas", "formula", "second unit", "synonyms"),
)
# By the type of a data set: its namespace, its first section, and what a reference calls it.
_TYPES = {
    PROCESS: ("Process", "processInformation", "process data set"),
    FLOW: ("Flow", "flowInformation", "flow data set"),
    PROPERTY: ("FlowProperty", "flowPropertiesInformation", "flow property data set"),
    UNIT_GROUP: ("UnitGroup", "unitGroupInformation", "unit group data set"),
}
_SPACE, _VERSION = "http://lca.jrc.it/ILCD/", "01.00.000"
_LONGEST_TEXT, _MOST_LEVELS = 500, 10


def write(export: Export) -> None:
    system = System(export, _holds, _FIELDS)
    with zipped(export.path) as put:
        writer = _Writer(put, system)
        for process in system.processes():
            writer.process(process)
    system.finish()


def _holds(process: Process) -> bool:
    """A share is a percentage from 0 to 100, among several products."""
    shares = [each.share or 0.0 for each in process.bearers]
    if len(shares) == 1:
        return shares == [1] and not process.exchange_shares
    shares += [share for own in process.exchange_shares.values() for share in own.values()]
    return all(0 <= share <= 1 for share in shares)


class _DataSet(Document):
    def __init__(self, kind: str, uuid: str, losses: Losses, name: str) -> None:
        space, section, _ = _TYPES[kind]
        spaces = {None: _SPACE + space, "common": f"{_SPACE}Common", "efdb": EXTENSION}
        super().__init__(kind, spaces | {"olca": package.OPENLCA}, losses, name)
        self.root.set("version", "1.1")
        self.member = f"ILCD/{package.FOLDERS[kind]}/{uuid}.xml"
        self.section = self.add(self.root, section)
        self.information = self.add(self.section, "dataSetInformation")
        self.add(self.information, "common:UUID", uuid)
        is_simple = kind in (PROPERTY, UNIT_GROUP)
        tag = "common:name" if is_simple else "name/baseName"
        self.words(self.information, tag, name, _LONGEST_TEXT)

    def classify(self, path: str | None, *, is_elementary: bool = False) -> None:
        if not path:
            return
        system, level = (
            ("elementaryFlowCategorization", "category")
            if is_elementary
            else ("classification", "class")
        )
        parent = self.add(self.information, f"classificationInformation/common:{system}")
        for depth, name in enumerate(path.split("/", _MOST_LEVELS - 1)):
            self.add(parent, f"common:{level}", self.fitted(name, _LONGEST_TEXT), level=depth)

    def refer(self, parent: Element, tag: str, kind: str, uuid: str, name: str) -> None:
        uri = f"../{package.FOLDERS[kind]}/{uuid}.xml"
        found = self.add(
            parent, tag, type=_TYPES[kind][2], refObjectId=uuid, version=_VERSION, uri=uri
        )
        self.words(found, "common:shortDescription", name[:1000])

    def add_version(self) -> None:
        path = "administrativeInformation/publicationAndOwnership/common:dataSetVersion"
        self.add(self.root, path, _VERSION)

    def put(self, put: Put) -> None:
        self.keep_whole_texts(lambda: self.add(self.information, "common:other"))
        put(self.member, bytes(self))


class _Writer:
    def __init__(self, put: Put, system: System) -> None:
        self._put, self._losses = put, system.losses
        self._sizes = system.units_among(REFERENCE_UNITS)
        self._flows: set[str] = set()
        self._quantities: dict[str, Quantity] = {}

    def process(self, process: Process) -> None:
        data = _DataSet(PROCESS, process.process_id, self._losses, process.name)
        data.classify(process.category)
        data.words(data.information, "common:generalComment", process.comment)
        reference = data.add(data.section, "quantitativeReference", type="Reference flow(s)")
        data.add(reference, "referenceToReferenceFlow", 0)
        time = data.add(data.section, "time")
        dates = {"referenceYear": process.start_date, "dataSetValidUntil": process.end_date}
        for tag, date in dates.items():
            if re.match(r"\d{4}", date or ""):
                data.add(time, f"common:{tag}", (date or "")[:4])
        if place := process.location:
            path = "geography/locationOfOperationSupplyOrProduction"
            data.add(data.section, path, location=place[:_LONGEST_TEXT])
        kind = "LCI result" if process.is_aggregated else "Unit process, black box"
        data.add(data.root, "modellingAndValidation/LCIMethodAndAllocation/typeOfDataSet", kind)
        data.add_version()
        exchanges = data.add(data.root, "exchanges")
        numbered = [(n, each) for n, each in enumerate(process.functions) if each.share is not None]
        bearers = dict(numbered) if len(numbered) > 1 else {}
        for number, each in enumerate(process.functions):
            line = Line(each.good, each.amount, each.good.is_waste, each.comment, None, None)
            shares = {number: each.share or 0.0} if number in bearers else {}
            self._exchange(data, exchanges, number, line, shares)
        for number, line in enumerate(process.lines, len(process.functions)):
            if line.is_avoided:
                self._losses.add(AVOIDED, process.name, line.item.name)
            shares = {place: line.share_of(each) for place, each in bearers.items()}
            self._exchange(data, exchanges, number, line, shares)
        data.put(self._put)

    def _exchange(
        self, data: _DataSet, parent: Element, number: int, line: Line, shares: dict[int, float]
    ) -> None:
        element = data.add(parent, "exchange", dataSetInternalID=number)
        data.refer(element, "referenceToFlowDataSet", FLOW, self._flow(line.item), line.item.name)
        if line.location:
            data.add(element, "location", data.fitted(line.location, _LONGEST_TEXT))
        data.add(element, "exchangeDirection", "Input" if line.is_input else "Output")
        for tag in ("meanAmount", "resultingAmount"):
            data.add(element, tag, line.net_amount + 0.0)
        if shares:
            element.set(package.EXACT_SHARES, " ".join(map(repr, shares.values())))
            allocations = data.add(element, "allocations")
            for product, share in shares.items():
                data.add(
                    allocations,
                    "allocation",
                    internalReferenceToCoProduct=product,
                    allocatedFraction=f"{round(100 * share, 3):g}",
                )
        data.words(element, "generalComment", line.comment, _LONGEST_TEXT)
        if line.provider_id:
            element.set(package.DEFAULT_PROVIDER, line.provider_id)

    def _flow(self, item: Good | Flow) -> str:
        uuid = as_uuid("flow", item[0])
        if uuid in self._flows:
            return uuid
        self._flows.add(uuid)
        data = _DataSet(FLOW, uuid, self._losses, item.name)
        if isinstance(item, Flow):
            kind = "Elementary flow"
            data.words(data.information, "common:synonyms", item.synonyms)
            data.classify(full_context(item), is_elementary=True)
            if item.cas and re.fullmatch(r"\d{1,6}-\d\d-\d", item.cas):
                data.add(data.information, "CASNumber", item.cas.zfill(11))
            if item.formula:
                data.add(data.information, "sumFormula", data.fitted(item.formula, _LONGEST_TEXT))
        else:
            kind = "Waste flow" if item.is_waste else "Product flow"
            data.classify(item.category)
        data.add(data.section, "quantitativeReference/referenceToReferenceFlowProperty", 0)
        data.add(data.root, "modellingAndValidation/LCIMethod/typeOfDataSet", kind)
        data.add_version()
        properties = data.add(data.root, "flowProperties")
        second = item.second_unit if isinstance(item, Flow) else None
        for number, (unit, amount) in enumerate(filter(None, [(item.unit, 1.0), second])):
            found = data.add(properties, "flowProperty", dataSetInternalID=number)
            data.refer(found, "referenceToFlowPropertyDataSet", PROPERTY, *self._quantity(unit)[:2])
            data.add(found, "meanValue", amount)
        data.put(self._put)
        return uuid

    def _quantity(self, unit: str) -> Quantity:
        """Amounts are in the reference unit of a group, so any other unit gets its own."""
        reference, size = self._sizes.get(unit, (unit, None))
        unit = reference if size == 1 else unit
        if unit in self._quantities:
            return self._quantities[unit]
        own = (made_id("flow property", unit), f"Amount in {unit}")
        own_group = (made_id("unit group", unit), f"Units of {unit}")
        quantity = standard_quantity(unit) if size == 1 else Quantity(*own, *own_group)
        data = _DataSet(PROPERTY, quantity.property_id, self._losses, quantity.property_name)
        path = "quantitativeReference/referenceToReferenceUnitGroup"
        data.refer(data.section, path, UNIT_GROUP, *quantity[2:])
        data.add_version()
        data.put(self._put)
        data = _DataSet(UNIT_GROUP, quantity.group_id, self._losses, quantity.group_name)
        data.add(data.section, "quantitativeReference/referenceToReferenceUnit", 0)
        data.add_version()
        units = data.add(data.root, "units")
        members = {unit: 1.0} | ({reference: 1 / size} if size and size != 1 else {})
        for number, (name, factor) in enumerate(members.items()):
            member = data.add(units, "unit", dataSetInternalID=number)
            data.add(member, "name", data.fitted(name, _LONGEST_TEXT))
            data.add(member, "meanValue", factor)
        data.put(self._put)
        return self._quantities.setdefault(unit, quantity)


WRITERS = [inventory_writer("ilcd", "An inventory as an ILCD package", ".zip", write)]
