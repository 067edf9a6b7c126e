"""ILCD process data sets as activities."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from efdb.errors import InputError
from efdb.formats.common.inventories.documents import attribute, children, first, text_in
from efdb.formats.common.inventories.inventory import inventory
from efdb.formats.common.inventories.notices import Notices, named
from efdb.formats.common.inventories.records import (
    Activity,
    Exchange,
    Flow,
    Product,
    extra_of,
)
from efdb.formats.common.methods.categories import note_methods
from efdb.formats.ilcd.amounts import Amounts
from efdb.formats.ilcd.flows import Flows, classes, full_name
from efdb.formats.ilcd.package import (
    AVOIDED_PRODUCT,
    DEFAULT_PROVIDER,
    METHOD,
    PROCESS,
    count,
    data_sets,
    known_files,
    models,
)
from efdb.storage.parsed import Parsed
from efdb.tables.source import Source
from efdb.tables.values import identifier, text

if TYPE_CHECKING:
    from lxml.etree import _Element as Element


def read(source: Source) -> Parsed:
    flows, notices = Flows(source), Notices(source)

    def activities() -> Iterator[Activity]:
        for label, uuid, root in data_sets(source, PROCESS):
            yield _activity(uuid, root, label, flows, notices)
        for name in models(source):
            notices.add("passed over {}", "life cycle model", name, "Their links do not apply.")
        notices.strays(known_files(source))
        notices.report()
        flows.report()
        note_methods(source, count(source, METHOD))

    keeps_all = source.options.settings["flows"] == "all"
    return inventory(source.label, activities(), flows.defined if keeps_all else list)


def is_input(element: Element, label: str) -> bool | None:
    direction = text_in(element, "exchangeDirection")
    if direction is not None and direction.lower() not in ("input", "output"):
        raise InputError(
            f"{label}, line {element.sourceline}: {direction!r} is not Input or Output. Correct it."
        )
    return None if direction is None else direction.lower() == "input"


def referred_flow(element: Element) -> tuple[str | None, str | None]:
    """The UUID and the short description."""
    reference = first(element, "referenceToFlowDataSet")
    return identifier(attribute(reference, "refObjectId")), text_in(reference, "shortDescription")


def _activity(uuid: str, root: Element, label: str, flows: Flows, notices: Notices) -> Activity:
    information, time = first(root, "dataSetInformation"), first(root, "time")
    quantitative = first(root, "quantitativeReference")
    references = {text(e.text) for e in children(quantitative, "referenceToReferenceFlow")} - {None}
    name = full_name(first(information, "name")) or uuid
    amounts = Amounts(root, label, name, notices)
    elements = list(_counted_exchanges(root, references, name, notices))
    exchanges = [_exchange(element, references, label, flows, amounts) for element in elements]
    shares = amounts.shares(list(zip(elements, exchanges, strict=True)))
    _note_unread(root, name, notices)
    kind = text_in(first(root, "LCIMethodAndAllocation"), "typeOfDataSet")
    elementary = [e.item.name for e in exchanges if e.is_reference and isinstance(e.item, Flow)]
    return Activity(
        uuid,
        uuid,
        name,
        attribute(first(root, "locationOfOperationSupplyOrProduction"), "location"),
        is_aggregated=kind in ("LCI result", "Partly terminated system"),
        allocation_method="causal" if shares else None,
        start_date=text_in(time, "referenceYear"),
        end_date=text_in(time, "dataSetValidUntil"),
        comment=text_in(information, "generalComment"),
        extra=extra_of(
            {
                "category": classes(information),
                "type": kind,
                "functional unit": text_in(quantitative, "functionalUnitOrOther"),
                "elementary reference flow": "; ".join(elementary),
            }
        ),
        exchanges=exchanges,
        shares=shares,
    )


def _exchange(
    element: Element, references: set[str | None], label: str, flows: Flows, amounts: Amounts
) -> Exchange:
    item = flows.resolve(*referred_flow(element))
    side = is_input(element, label)
    is_avoided = element.get(AVOIDED_PRODUCT) == "true"
    if isinstance(item, Product):
        side = not item.is_waste if is_avoided else bool(side)
    amount = amounts.of(element, item.name)
    return Exchange(
        item,
        amount and amount * flows.size(item),
        item.unit,
        side,
        attribute(element, "dataSetInternalID") in references,
        is_avoided,
        identifier(element.get(DEFAULT_PROVIDER)),
        text_in(element, "location"),
        text_in(element, "generalComment"),
    )


def _counted_exchanges(
    root: Element, references: set[str | None], name: str, notices: Notices
) -> Iterator[Element]:
    """A reminder flow repeats what the other exchanges already account for."""
    missing = set(references)
    for element in children(first(root, "exchanges"), "exchange"):
        key = attribute(element, "dataSetInternalID")
        missing.discard(key)
        if "reminder" in (text_in(element, "functionType") or "").lower() and key not in references:
            case = named(referred_flow(element)[1] or f"exchange {key}", name)
            notices.add("left out {}, as given for information only", "reminder flow", case)
        else:
            yield element
    if missing:
        notices.add("the reference flow of {} is not among its exchanges", "process", named(name))


def _note_unread(root: Element, name: str, notices: Notices) -> None:
    if first(root, "LCIAResult") is not None:
        advice = "--format ilcd-epd reads them as a result."
        notices.add("did not read the stored impact results of {}", "process", named(name), advice)
    if first(root, "referenceToComplementingProcess") is not None:
        notices.add("read {} without the data sets that complement it", "process", named(name))
    if root.get("metaDataOnly") in ("true", "1"):
        notices.add("only the description of {} is given, without amounts", "process", named(name))
