"""ecospold2 activity data sets. Amounts keep their signs: a waste treated is a negative output."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from typing import TYPE_CHECKING

from efdb.errors import InputError
from efdb.formats.common.inventories.documents import (
    attribute,
    children,
    documents,
    first,
    head_of,
    local_name,
    root_name,
    text_in,
)
from efdb.formats.common.inventories.inventory import flow_list, inventory, only_flows
from efdb.formats.common.inventories.notices import Notices
from efdb.formats.common.inventories.records import (
    UNKNOWN_UNIT,
    Activity,
    Exchange,
    Flow,
    Product,
    extra_of,
)
from efdb.formats.common.shapes import stable_id
from efdb.formats.ecospold2 import facts, master_data
from efdb.formats.ecospold2.editions import older_files
from efdb.formats.ecospold2.flow_data import FOR_TREATMENT, REFERENCE, FlowData, classifications
from efdb.storage.parsed import Parsed
from efdb.tables.source import Source
from efdb.tables.values import identifier, text

if TYPE_CHECKING:
    from lxml.etree import _Element as Element


def detect(source: Source) -> bool:
    if source.archive is None:
        return root_name(head_of(source)) == "ecoSpold"
    names = source.archive.names
    if any(name.lower().endswith(".spold") for name in names):
        return True
    xml = next(filter(_may_be_activity, names), None)
    return xml is not None and root_name(head_of(source, xml)) == "ecoSpold"


def read(source: Source) -> Parsed:
    reader = _Reader(source)
    keeps_all = source.options.settings["flows"] == "all"
    return inventory(source.label, reader.activities(), reader.master.values if keeps_all else list)


def read_flows(source: Source) -> Parsed:
    reader = _Reader(source)
    if reader.master:
        return flow_list(source.label, reader.master.values())
    return only_flows(source.label, inventory(source.label, reader.activities()))


def _may_be_activity(name: str) -> bool:
    name = name.lower()
    is_master_data = "masterdata/" in name or master_data.is_member(name)
    return name.endswith((".spold", ".xml")) and not is_master_data


class _Reader:
    def __init__(self, source: Source) -> None:
        self.source = source
        self.master = master_data.read(source)
        self.flows: dict[str, Flow] = {}
        self.products: dict[str, Product] = {}
        self.units: dict[str, Counter[tuple[str, str | None]]] = {}
        self.keys: set[str] = set()
        self.notices = Notices(source)

    def activities(self) -> Iterator[Activity]:
        older = older_files(self.source, _may_be_activity)
        for label, root in documents(self.source, lambda n: _may_be_activity(n) and n not in older):
            if "EcoSpold01" in root.tag or next(iter(children(root, "dataset")), None) is not None:
                raise InputError(f"{label} is ecospold1. Ingest it apart from ecospold2 files.")
            if first(root, "activityDescription") is None:
                self.notices.add("passed over {} without an activity", "file", label)
            for kind in ("activityDataset", "childActivityDataset"):
                for dataset in children(root, kind):
                    yield self._activity(dataset, label)
            self._complete_flows(root)
        self.notices.strays(r"\.(spold|xml)$|/masterdata/|/FilenameToActiv\w+\.csv$")
        self.notices.report()
        self._settle_units()

    def _complete_flows(self, root: Element) -> None:
        """A data set may carry the master data that it uses."""
        for embedded in children(root, "usedUserMasterData"):
            for element in children(embedded, "elementaryExchange"):
                if flow := self.flows.get(identifier(element.get("id")) or ""):
                    described = master_data.flow_of(element, flow.flow_id)
                    for name in ("context", "cas", "formula", "synonyms"):
                        setattr(flow, name, getattr(flow, name) or getattr(described, name))

    def _settle_units(self) -> None:
        """Without master data, an item's unit is the commonest, so file order plays no part."""
        items: list[tuple[str, Flow | Product]] = [*self.flows.items(), *self.products.items()]
        for item_id, item in items:
            uses = self.units[item_id]
            item.unit, unit_id = min(uses, key=lambda unit: (-uses[unit], str(unit)))
            if isinstance(item, Product):
                item.unit_id = unit_id

    def _activity(self, dataset: Element, label: str) -> Activity:
        description = first(dataset, "activityDescription")
        head = first(description, "activity")
        if head is None or (activity_id := identifier(head.get("id"))) is None:
            raise InputError(f"{label}, line {dataset.sourceline}: the activity has no id.")
        data = FlowData(dataset, head, label, self.notices)
        elements = [
            element
            for element in children(data.element, "*")
            if local_name(element) in ("intermediateExchange", "elementaryExchange")
        ]
        exchanges = [self._exchange(element, label, data) for element in elements]
        references = [exchange for exchange in exchanges if exchange.is_reference]
        # An allocated data set lists the products of its siblings with an amount of zero.
        if any(exchange.amount for exchange in references):
            for exchange in references:
                exchange.is_reference = bool(exchange.amount)
        location = text_in(first(description, "geography"), "shortname")
        period = first(description, "timePeriod")
        start, end = attribute(period, "startDate"), attribute(period, "endDate")
        classes = classifications(description)
        isic = next((classes.pop(key) for key in list(classes) if key.startswith("ISIC")), None)
        kind = attribute(head, "specialActivityType")
        if kind not in (None, *map(str, range(11))):
            raise InputError(
                f"{label}, line {head.sourceline}: the activity type {kind!r} is not from 0 to 10."
            )
        shares = data.shares(list(zip(elements, exchanges, strict=True)))
        return Activity(
            self._key(activity_id, exchanges, location),
            activity_id,
            text_in(head, "activityName") or activity_id,
            location,
            None if kind is None else int(kind),
            head.get("type") == "2",
            "stated" if any(share.method == "stated" for share in shares) else None,
            isic,
            facts.TECHNOLOGY_LEVELS.get(
                attribute(first(description, "technology"), "technologyLevel") or ""
            ),
            None if start == facts.NO_START else start,
            None if end == facts.NO_END else end,
            _paragraphs(first(head, "generalComment")),
            extra_of(
                {system or "classification": value for system, value in classes.items()}
                | {
                    "activityNameId": attribute(head, "activityNameId"),
                    "macroEconomicScenario": text_in(
                        first(description, "macroEconomicScenario"), "name"
                    ),
                }
            ),
            exchanges,
            shares,
        )

    def _key(self, activity_id: str, exchanges: list[Exchange], location: str | None) -> str:
        """As ecoinvent names its files, since an allocated activity recurs for each product."""
        products = [
            e.item.product_id for e in exchanges if e.is_reference and isinstance(e.item, Product)
        ]
        key = f"{activity_id}_{min(products)}" if products else activity_id
        if key in self.keys and location and f"{key}_{location}" not in self.keys:
            return f"{key}_{location}"
        self.keys |= {key, f"{key}_{location}"}
        return key

    def _exchange(self, element: Element, label: str, data: FlowData) -> Exchange:
        place = f"{label}, line {element.sourceline}"
        unit = text_in(element, "unitName")
        output_group = text_in(element, "outputGroup")
        if output_group is None and text_in(element, "inputGroup") is None:
            raise InputError(f"{place}: the exchange has no inputGroup or outputGroup. Add one.")
        item: Flow | Product
        if local_name(element) == "elementaryExchange":
            item = self._flow(element)
            item_id = item.flow_id
        else:
            item = self._product(element)
            item.is_waste |= (
                output_group == FOR_TREATMENT or text_in(element, "tag") == facts.WASTE_TAG
            )
            item_id = item.product_id
        uses = self.units.setdefault(item_id, Counter())
        # The unit in which a product is made outweighs those in which it is used.
        weight = 10**9 if output_group == REFERENCE else 1
        uses[unit or UNKNOWN_UNIT, identifier(element.get("unitId"))] += weight if unit else 0
        volume = element.get("productionVolumeAmount")
        return Exchange(
            item,
            data.amount(element),
            unit or item.unit,
            output_group is None,
            output_group == REFERENCE,
            provider_id=identifier(element.get("activityLinkId")),
            comment=text_in(element, "comment"),
            extra={"productionVolume": volume} if volume else None,
        )

    def _flow(self, element: Element) -> Flow:
        flow_id = identifier(element.get("elementaryExchangeId"))
        if flow_id is None:
            described = master_data.flow_of(element, "")
            flow_id = stable_id(described.name, described.context, described.unit)
        if flow := self.master.get(flow_id):
            return flow
        flow = self.flows.get(flow_id)
        if flow is None or not flow.context:
            described = master_data.flow_of(element, flow_id)
            flow = self.flows.setdefault(flow_id, described)
            flow.context = described.context
        return flow

    def _product(self, element: Element) -> Product:
        product_id = identifier(element.get("intermediateExchangeId"))
        product_id = product_id or stable_id("product", text_in(element, "name"))
        if product_id not in self.products:
            self.products[product_id] = Product(
                product_id,
                text_in(element, "name") or product_id,
                text_in(element, "unitName") or UNKNOWN_UNIT,
                category=classifications(element).get("CPC"),
            )
        return self.products[product_id]


def _paragraphs(comment: Element | None) -> str | None:
    texts = sorted(children(comment, "text"), key=lambda part: part.get("index", "").zfill(9))
    return "\n".join(filter(None, (text(part.text) for part in texts))) or None
