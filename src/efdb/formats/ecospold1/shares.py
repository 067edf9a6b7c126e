"""The percentages of a multi-output data set, which ecospold1 gives for lists of exchanges."""

from __future__ import annotations

from collections import Counter, defaultdict
from typing import TYPE_CHECKING

from efdb.formats.common.inventories.documents import attribute, children, text_in
from efdb.formats.common.inventories.notices import Notices, named
from efdb.formats.common.inventories.records import Exchange, Product, Share
from efdb.tables.values import number, text

if TYPE_CHECKING:
    from lxml.etree import _Element as Element


def read_shares(
    data: Element | None,
    pairs: list[tuple[Element, Exchange]],
    label: str,
    activity: str,
    notices: Notices,
) -> list[Share]:
    """The commonest division is the activity's, and any other that of its exchange."""
    products, others = {}, []
    for element, exchange in pairs:
        if isinstance(exchange.item, Product) and text_in(element, "outputGroup") in ("0", "2"):
            products[attribute(element, "number")] = exchange.item.product_id
        else:
            others.append((attribute(element, "number"), exchange))
    divisions: dict[str | None, dict[str, float]] = defaultdict(dict)
    for found in children(data, "allocation"):
        percent = number(found.get("fraction"), f"{label}, line {found.sourceline}") or 0.0
        if product := products.get(attribute(found, "referenceToCoProduct")):
            for reference in children(found, "referenceToInputOutput"):
                divisions[text(reference.text)][product] = percent / 100
        elif percent:
            fault = "ignored {} to what is no product of the data set"
            notices.add(fault, "allocation", named(activity))
    uses = Counter(tuple(sorted(divisions[key].items())) for key, _ in others if key in divisions)
    if not uses:
        return []
    usual = dict(max(sorted(uses), key=uses.__getitem__))
    shares = [Share(each, "stated", usual.get(each, 0.0)) for each in sorted({*products.values()})]
    for key, exchange in others:
        if key not in divisions:
            fault = "divided {} that no allocation lists as most of the others"
            notices.add(fault, "exchange", named(exchange.item.name, activity))
        elif divisions[key] != usual:
            shares += [
                Share(each, "stated", part, exchange) for each, part in divisions[key].items()
            ]
    return shares
