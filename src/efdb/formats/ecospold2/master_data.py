"""ElementaryExchanges.xml, whose entries have the shape of an activity's elementary exchanges."""

from __future__ import annotations

from typing import TYPE_CHECKING

from efdb.errors import InputError
from efdb.formats.common.inventories.documents import (
    attribute,
    children,
    documents,
    first,
    head_of,
    root_name,
    text_in,
)
from efdb.formats.common.inventories.records import UNKNOWN_UNIT, Flow
from efdb.formats.ecospold2.facts import SECOND_UNIT
from efdb.tables.source import Source
from efdb.tables.values import identifier, number, text

if TYPE_CHECKING:
    from lxml.etree import _Element as Element


def detect(source: Source) -> bool:
    if source.archive:
        return any(map(is_member, source.archive.names))
    return root_name(head_of(source)) == "validElementaryExchanges"


def is_member(name: str) -> bool:
    return name.lower().endswith("elementaryexchanges.xml")


def read(source: Source) -> dict[str, Flow]:
    """By id; empty if the source has no master data."""
    flows: dict[str, Flow] = {}
    for label, root in documents(source, is_member) if detect(source) else ():
        for element in children(root, "elementaryExchange"):
            place = f"{label}, line {element.sourceline}"
            if (flow_id := identifier(element.get("id"))) is None:
                raise InputError(f"{place}: the elementary exchange has no id. Give it one.")
            flow = flow_of(element, flow_id)
            if flows.setdefault(flow_id, flow) != flow:
                raise InputError(f"{place}: another flow has the id {flow_id} too. Keep one.")
    return flows


def flow_of(element: Element, flow_id: str) -> Flow:
    place = first(element, "compartment")
    levels = (text_in(place, "compartment"), text_in(place, "subcompartment"))
    properties = children(element, "property")
    second = next((p for p in properties if text_in(p, "name") == SECOND_UNIT), None)
    return Flow(
        flow_id,
        text_in(element, "name") or flow_id,
        text_in(element, "unitName") or UNKNOWN_UNIT,
        "/".join(filter(None, levels)),
        cas=attribute(element, "casNumber"),
        formula=attribute(element, "formula"),
        synonyms="; ".join(filter(None, (text(s.text) for s in children(element, "synonym"))))
        or None,
        alt_unit=text_in(second, "unitName"),
        alt_factor=number(attribute(second, "amount"), f"line {element.sourceline}"),
    )
