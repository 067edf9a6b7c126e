"""An inventory as ecospold2 data sets. As in ecoinvent, a waste is a negative product."""

from __future__ import annotations

import re
from datetime import date
from typing import TYPE_CHECKING

from efdb.formats.common.identifiers import as_uuid, made_id
from efdb.formats.common.inventories.documents import EXTENSION
from efdb.formats.common.methods.content import Flow
from efdb.formats.common.outgoing.losses import Losses
from efdb.formats.common.outgoing.package import Document, zipped
from efdb.formats.common.outgoing.records import Function, Good, Line, Process, full_context
from efdb.formats.common.outgoing.system import AVOIDED, System, inventory_writer
from efdb.formats.common.writer import Export
from efdb.formats.ecospold2 import facts
from efdb.formats.ecospold2.flow_data import BY_PRODUCT, REFERENCE

if TYPE_CHECKING:
    from lxml.etree import _Element as Element

_SPACES = {None: "http://www.EcoInvent.org/EcoSpold02", "efdb": EXTENSION}
_FIELDS = (
    *("activity type", "aggregated", "isic", "technology level", "dates"),
    *("flow id", "cas", "formula", "second unit"),
)
_LEVELS = {name: code for code, name in facts.TECHNOLOGY_LEVELS.items()}
_FROM_TECHNOSPHERE, _WITH_ENVIRONMENT = "5", "4"
_PERSON = {"personId": made_id("person", "efdb"), "personName": "efdb", "personEmail": ""}
_LONGEST_TEXT = 32_000


def write(export: Export) -> None:
    system = System(export, _holds, _FIELDS)
    with zipped(export.path) as put:
        for process in system.processes():
            name = f"{process.process_id}_{process.functions[0].good.good_id}.spold"
            put(f"datasets/{name}", bytes(_DataSet(process, system.losses)))
    system.finish()


def _holds(process: Process) -> bool:
    """Shares are proportions of a property of the outputs."""
    is_measurable = len(process.functions) == 1 or all(each.amount for each in process.functions)
    treats_more = any(each.good.is_waste for each in process.functions[1:])
    return process.is_divided_whole and is_measurable and not treats_more


class _DataSet(Document):
    def __init__(self, process: Process, losses: Losses) -> None:
        super().__init__("ecoSpold", _SPACES, losses, process.name)
        self._process, self._count = process, 0
        # Each distinct division of an exchange is a property; the first is the master.
        divisions = [tuple(each.share or 0.0 for each in process.functions)]
        divisions += [self._division(line) for line in process.lines if line.shares]
        self._properties = {
            shares: made_id("allocation", str(number))
            for number, shares in enumerate(dict.fromkeys(divisions))
            if len(process.bearers) > 1
        }
        dataset = self.add(self.root, "activityDataset")
        activity = self._describe(self.add(dataset, "activityDescription"))
        data = self.add(dataset, "flowData")
        for place, function in enumerate(process.functions):
            self._function(data, function, place)
        for line in sorted(process.lines, key=lambda line: isinstance(line.item, Flow)):
            self._line(data, line)
        self.add(dataset, "modellingAndValidation")
        administration = self.add(dataset, "administrativeInformation")
        self.add(administration, "dataEntryBy", **_PERSON)
        self.add(
            administration, "dataGeneratorAndPublication", isCopyrightProtected="true", **_PERSON
        )
        release = {"majorRelease": 1, "minorRelease": 0, "majorRevision": 0, "minorRevision": 0}
        self.add(administration, "fileAttributes", **release)
        self.keep_whole_texts(lambda: activity)

    def _describe(self, description: Element) -> Element:
        process = self._process
        activity = self.add(
            description,
            "activity",
            id=process.process_id,
            activityNameId=made_id("activity name", process.name),
            type=2 if process.is_aggregated else 1,
            specialActivityType=process.activity_type or 0,
            masterAllocationPropertyId=next(iter(self._properties.values()), None),
        )
        self.words(activity, "activityName", process.name, 120)
        if process.comment:
            self.words(activity, "generalComment/text", process.comment, _LONGEST_TEXT)
            activity[-1][0].set("index", "0")
        if process.isic:
            kind = self.add(description, "classification", classificationId=made_id(process.isic))
            self.words(kind, "classificationSystem", "ISIC")
            self.words(kind, "classificationValue", process.isic, 120)
        place = process.location or ""
        geography = self.add(description, "geography", geographyId=made_id(place.lower()))
        self.words(geography, "shortname", place, 40)
        level = _LEVELS.get(process.technology_level or "")
        self.add(description, "technology", technologyLevel=level)
        self.add(
            description,
            "timePeriod",
            startDate=_day(process.start_date, facts.NO_START),
            endDate=_day(process.end_date, facts.NO_END),
            isDataValidForEntirePeriod="true",
        )
        scenario = self.add(
            description, "macroEconomicScenario", macroEconomicScenarioId=made_id("scenario")
        )
        self.words(scenario, "name", "Business-as-Usual")
        return activity

    def _function(self, data: Element, function: Function, place: int) -> None:
        element = self._exchange(data, function.good, function.amount, function.comment)
        for number, (shares, key) in enumerate(self._properties.items()):
            amount = shares[place] / function.amount
            found = self.add(element, "property", propertyId=key, amount=amount)
            self.words(found, "name", f"allocation share per unit {number or ''}".strip())
        self._close(element, function.good, "outputGroup", BY_PRODUCT if place else REFERENCE)

    def _line(self, data: Element, line: Line) -> None:
        item = line.item
        element = self._exchange(data, item, line.net_amount, line.comment)
        if line.shares and self._properties:
            element.set("specificAllocationPropertyId", self._properties[self._division(line)])
        if isinstance(item, Flow):
            self._describe_flow(element, item)
            self.add(element, "inputGroup" if line.is_input else "outputGroup", _WITH_ENVIRONMENT)
            return
        if line.is_avoided:
            self._losses.add(AVOIDED, self._process.name, item.name)
        if line.provider_id:
            element.set("activityLinkId", line.provider_id)
        self._close(element, item, "inputGroup", _FROM_TECHNOSPHERE)

    def _exchange(
        self, data: Element, item: Good | Flow, amount: float, comment: str | None
    ) -> Element:
        self._count += 1
        if isinstance(item, Flow):
            kind, item_id = "elementaryExchange", as_uuid("flow", item.flow_id)
        else:
            kind, item_id = "intermediateExchange", item.good_id
            amount = -amount if item.is_waste else amount
        element = self.add(
            data,
            kind,
            id=made_id(self._process.process_id, str(self._count)),
            unitId=made_id("unit", item.unit),
            amount=amount + 0.0,
            **{f"{kind}Id": item_id},
        )
        self.words(element, "name", item.name, 120)
        self.words(element, "unitName", item.unit, 40)
        self.words(element, "comment", comment, _LONGEST_TEXT)
        return element

    def _describe_flow(self, element: Element, flow: Flow) -> None:
        if flow.cas and re.fullmatch(r"\d{1,7}-\d\d-\d", flow.cas):
            element.set("casNumber", flow.cas)
        if flow.formula and len(flow.formula) <= 40 and flow.formula.isprintable():
            element.set("formula", flow.formula)
        if flow.second_unit:
            unit, amount = flow.second_unit
            found = self.add(element, "property", propertyId=made_id("in", unit), amount=amount)
            self.words(found, "name", facts.SECOND_UNIT)
            self.words(found, "unitName", unit, 40)
        context, sub = full_context(flow), flow.subcompartment or ""
        place = self.add(element, "compartment", subcompartmentId=made_id("context", context))
        self.words(place, "compartment", context.removesuffix(f"/{sub}"), 40)
        self.words(place, "subcompartment", sub or "unspecified", 40)

    def _close(self, element: Element, good: Good, side: str, group: str) -> None:
        if good.is_waste:
            self.add(element, "tag", facts.WASTE_TAG)
        self.add(element, side, group)

    def _division(self, line: Line) -> tuple[float, ...]:
        return tuple(map(line.share_of, self._process.functions))


def _day(text: str | None, unknown: str) -> str:
    """A year or a month takes the rest from `unknown`."""
    text = (text or "")[:10]
    try:
        return date.fromisoformat(text + unknown[len(text) :]).isoformat()
    except ValueError:
        return text[:4] + unknown[4:] if text[:4].isdecimal() and len(text) > 4 else unknown


WRITERS = [inventory_writer("ecospold2", "An inventory as ecospold2 data sets", ".zip", write)]
