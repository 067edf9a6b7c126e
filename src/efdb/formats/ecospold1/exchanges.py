"""The exchanges of ecospold1, whose group says what they are, and their links."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from typing import TYPE_CHECKING

from efdb.errors import InputError
from efdb.formats.common.inventories.documents import attribute, text_in
from efdb.formats.common.inventories.records import (
    PROVIDER_LOCATION,
    UNKNOWN_UNIT,
    Activity,
    Exchange,
    Flow,
    Product,
)
from efdb.formats.common.inventories.vocabulary import dimension, names_direction
from efdb.formats.common.shapes import stable_id
from efdb.tables.values import number

if TYPE_CHECKING:
    from lxml.etree import _Element as Element

_REFERENCE, _AVOIDED, _CO_PRODUCT, _WASTE, _NATURE = "01234"
# openLCA writes only the last two levels of a context, which may then lack the medium.
_MEDIA = {
    **dict.fromkeys(("troposphere", "rural", "urban"), "air"),
    **dict.fromkeys(("human-dominated", "terrestrial"), "ground"),
}


def category_of(element: Element) -> str:
    return "/".join(filter(None, (attribute(element, key) for key in ("category", "subCategory"))))


class Exchanges:
    def __init__(self) -> None:
        self._flows: dict[tuple[str | None, ...], Flow] = {}
        self._products: dict[str, Product] = {}
        # A product takes its unit and category from a maker, whatever the order of the files.
        self._made: dict[str, tuple[str, str]] = {}

    def read(self, element: Element, label: str) -> Exchange:
        place = f"{label}, line {element.sourceline}"
        source, target = text_in(element, "inputGroup"), text_in(element, "outputGroup")
        if source not in (*"12345",) and target not in (*"01234",):
            raise InputError(
                f"{place}: the exchange needs an inputGroup from 1 to 5, or an outputGroup from 0"
                " to 4."
            )
        if not attribute(element, "name"):
            raise InputError(f"{place}: the exchange has no name. Give it one.")
        amount = number(element.get("meanValue"), place)
        unit = attribute(element, "unit") or UNKNOWN_UNIT
        location, comment = attribute(element, "location"), attribute(element, "generalComment")
        if _NATURE in (source, target):
            flow = self._flow(element, unit, is_input=source is not None)
            place_of_flow = None if location == "GLO" else location
            return Exchange(
                flow, amount, unit, bool(source), location=place_of_flow, comment=comment
            )
        product, is_made = self.product(element), target in (_REFERENCE, _CO_PRODUCT)
        product.is_waste |= target == _WASTE
        if is_made:
            made = (unit, category_of(element))
            made = self._made[product.product_id] = min(
                made, self._made.get(product.product_id, made)
            )
            product.unit, product.category = made[0], made[1] or None
        return Exchange(
            product,
            amount,
            unit,
            source is not None or target == _AVOIDED,
            target == _REFERENCE,
            target == _AVOIDED,
            comment=comment,
            extra={PROVIDER_LOCATION: location} if location and not is_made else None,
        )

    def product(self, element: Element) -> Product:
        name, unit = attribute(element, "name") or "", attribute(element, "unit") or UNKNOWN_UNIT
        key = stable_id("product", name, dimension(unit) or unit)
        return self._products.setdefault(key, Product(key, name, unit))

    def link(self, activities: Sequence[Activity]) -> None:
        """Where no maker is at the location that an exchange names, that is reported as asked."""
        makers: dict[int, dict[str | None, set[str]]] = defaultdict(lambda: defaultdict(set))
        for activity in activities:
            for each in activity.exchanges:
                is_output = isinstance(each.item, Product) and not (
                    each.is_input or each.item.is_waste
                )
                if each.is_reference or is_output:
                    makers[id(each.item)][activity.location].add(activity.activity_key)
        for each in (exchange for activity in activities for exchange in activity.exchanges):
            if each.extra and (places := makers.get(id(each.item))):
                location = each.extra[PROVIDER_LOCATION]
                if location not in places:
                    each.provider_id = f"{each.item.name} ({location})"
                elif len(places[location]) == 1:
                    (each.provider_id,) = places[location]
                    each.extra = None

    def _flow(self, element: Element, unit: str, *, is_input: bool) -> Flow:
        name, context = attribute(element, "name") or "", category_of(element)
        side = None if names_direction(context) else "resource" if is_input else "emission"
        if (key := (name, context, side, unit)) not in self._flows:
            if medium := _MEDIA.get(context.partition("/")[0].lower()):
                context = f"{medium}/{context}"
            cas, formula = (_known(attribute(element, key)) for key in ("CASNumber", "formula"))
            flow_id = stable_id(name, context, side, unit, unit.encode().hex())  # mBq is not MBq
            self._flows[key] = Flow(flow_id, name, unit, context, cas, formula, None, side)
        return self._flows[key]


def _known(text: str | None) -> str | None:
    return None if text is None or text == "NaN" or not text.strip("0-") else text
