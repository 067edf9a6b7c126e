"""ecospold1 data sets as activities. They link by the name and location of their products."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator
from typing import TYPE_CHECKING

from efdb.errors import InputError
from efdb.formats.common.inventories import records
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
from efdb.formats.common.inventories.inventory import inventory, only_flows
from efdb.formats.common.inventories.notices import Notices, named
from efdb.formats.common.inventories.records import Activity, Exchange
from efdb.formats.common.inventories.versions import version_key
from efdb.formats.common.reader import Reader
from efdb.formats.common.shapes import stable_id
from efdb.formats.ecospold1.exchanges import Exchanges, category_of
from efdb.formats.ecospold1.shares import read_shares
from efdb.storage.parsed import Parsed
from efdb.tables.source import Source
from efdb.tables.values import number

if TYPE_CHECKING:
    from lxml.etree import _Element as Element

_VERSION_ONE = re.compile(r"EcoSpold01|<(\w+:)?dataset[\s>]")
_NOT_A_PROCESS = {"3": "description of an elementary flow", "4": "impact category"}
_TERMINATED, _GROSS_ENERGY = "2", "2"
_MEMBERS_TO_TRY = 5


def detect(source: Source) -> bool:
    names: list[str | None]
    names = [*filter(_may_be_data_set, source.archive.names)] if source.archive else [None]
    # ILCD packages are XML too, and may be slow to open.
    names = [name for name in names if not re.search(r"(?i)(^|/)(ILCD|flows)/", name or "")]
    heads = (head_of(source, name) for name in names[:_MEMBERS_TO_TRY])
    return any(root_name(head) == "ecoSpold" and _VERSION_ONE.search(head) for head in heads)


def read(source: Source) -> Parsed:
    return inventory(source.label, _Reader(source).activities())


def _may_be_data_set(name: str) -> bool:
    return name.lower().endswith((".xml", ".spold"))


class _Reader:
    def __init__(self, source: Source) -> None:
        self._source, self._notices = source, Notices(source)
        self._exchanges = Exchanges()

    def activities(self) -> Iterator[Activity]:
        """All are read first, as a link may name any of them."""
        found: dict[tuple[object, ...], list[tuple[tuple[int, ...], Activity]]] = defaultdict(list)
        for label, root in documents(self._source, _may_be_data_set):
            datasets = list(children(root, "dataset")) if local_name(root) == "ecoSpold" else []
            if not datasets:
                self._notices.add("passed over {} without an ecospold1 data set", "file", label)
            for dataset in datasets:
                if activity := self._activity(dataset, label):
                    information = first(dataset, "dataSetInformation")
                    marks = (attribute(information, key) for key in ("version", "internalVersion"))
                    version = version_key(".".join(mark or "0" for mark in marks))
                    found[activity.activity_key, dataset.get("number")].append((version, activity))
        activities = self._with_own_keys([a for each in found.values() for a in self._latest(each)])
        self._exchanges.link(activities)
        self._notices.strays(r"\.(xml|spold)$")
        self._notices.report()
        yield from activities

    def _latest(self, editions: list[tuple[tuple[int, ...], Activity]]) -> list[Activity]:
        newest = max(version for version, _ in editions)
        kept: list[Activity] = []
        for version, activity in editions:
            if version < newest or activity in kept:
                fault = "passed over {}, as repeated or of an older version"
                self._notices.add(fault, "data set", named(activity.name))
            else:
                kept.append(activity)
        return kept

    def _with_own_keys(self, activities: list[Activity]) -> list[Activity]:
        """Namesakes are told apart by their content, so that the order of files plays no part."""
        namesakes = defaultdict(list)
        for activity in activities:
            namesakes[activity.activity_key].append(activity)
        for group in (group for group in namesakes.values() if len(group) > 1):
            for rank, activity in enumerate(sorted(group, key=repr)):
                key = stable_id(activity.activity_key, str(rank))
                activity.activity_key = activity.activity_id = key
        return activities

    def _activity(self, dataset: Element, label: str) -> Activity | None:
        head, information = (first(dataset, k) for k in ("referenceFunction", "dataSetInformation"))
        place = f"{label}, line {dataset.sourceline}"
        if head is None or not (name := attribute(head, "name")):
            raise InputError(f"{place}: the data set has no referenceFunction with a name.")
        kind, is_result = (attribute(information, k) for k in ("type", "impactAssessmentResult"))
        if kind in _NOT_A_PROCESS or is_result in ("true", "1"):
            noun = _NOT_A_PROCESS.get(kind or "", "stored impact result")
            self._notices.add(f"passed over {{}} with the {noun}", "data set", named(name))
            return None
        if attribute(information, "energyValues") == _GROSS_ENERGY:
            fault = "did not convert the gross calorific values of {} to net ones"
            self._notices.add(fault, "activity", named(name))
        location, period = (
            attribute(first(dataset, "geography"), "location"),
            first(dataset, "timePeriod"),
        )
        data = first(dataset, "flowData")
        pairs = [(e, self._exchanges.read(e, label)) for e in children(data, "exchange")]
        exchanges = [exchange for _, exchange in pairs]
        outputs = [e for element, e in pairs if text_in(element, "outputGroup") in ("0", "2")]
        if not outputs:
            unit = attribute(head, "unit") or records.UNKNOWN_UNIT
            amount = number(head.get("amount"), place)
            exchanges.insert(0, Exchange(self._exchanges.product(head), amount, unit, False, True))
        elif not any(each.is_reference for each in outputs):
            for each in [each for each in outputs if each.item.name == name] or outputs:
                each.is_reference = True
        shares = read_shares(data, pairs, label, name, self._notices)
        key = stable_id(
            "activity", name, location, *map(head.get, ("unit", "infrastructureProcess"))
        )
        return Activity(
            key,
            key,
            name,
            location,
            is_aggregated=kind == _TERMINATED,
            allocation_method="stated" if shares else None,
            start_date=_date(period, "start"),
            end_date=_date(period, "end"),
            comment=attribute(head, "generalComment"),
            extra=records.extra_of(
                {"category": category_of(head), "number": dataset.get("number")}
            ),
            exchanges=exchanges,
            shares=shares,
        )


def _date(period: Element | None, side: str) -> str | None:
    for precision, length in (("Date", 10), ("YearMonth", 7), ("Year", 4)):
        if date := text_in(period, side + precision):
            return date[:length]
    return None


READERS = [
    Reader("ecospold1", "inventory", "ecospold1 data sets (.xml)", read, detect),
    Reader(
        "ecospold1-flows",
        "flowlist",
        "The elementary flows that ecospold1 data sets use",
        lambda source: only_flows(source.label, read(source)),
        detect,
    ),
]
