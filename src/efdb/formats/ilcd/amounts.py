"""The amounts of an ILCD process, with its variables, and the shares of its products."""

from __future__ import annotations

from typing import TYPE_CHECKING

from efdb.formats.common.inventories.documents import attribute, children, first, text_in
from efdb.formats.common.inventories.formulas import Parameters
from efdb.formats.common.inventories.notices import Notices, named
from efdb.formats.common.inventories.records import Exchange, Product, Share
from efdb.formats.ilcd.package import EXACT_SHARES
from efdb.tables.values import number

if TYPE_CHECKING:
    from lxml.etree import _Element as Element


class Amounts:
    def __init__(self, root: Element, label: str, activity: str, notices: Notices) -> None:
        self._label, self._activity, self._notices = label, activity, notices
        found = list(children(first(root, "mathematicalRelations"), "variableParameter"))
        self._variables = {(attribute(e, "name") or "").lower(): e for e in found}
        self._parameters = Parameters(
            {
                name: text_in(element, "formula") or text_in(element, "meanValue")
                for name, element in self._variables.items()
            }
        )
        self._values: dict[str, float | None] = {}

    def of(self, element: Element, flow: str) -> float | None:
        """The resulting amount is final. Without one, the variable multiplies the mean amount."""
        resulting = self._number(element, "resultingAmount")
        variable = text_in(element, "referenceToVariable")
        if resulting and not variable:
            return resulting
        mean, case = self._number(element, "meanAmount"), named(flow, self._activity)
        factor = self._value(variable.lower()) if variable else 1.0
        if factor is None and resulting is None:
            self._notices.add(
                "used the mean amount of {} whose variable has no value",
                "exchange",
                f"{case} ({variable!r})",
            )
            return mean
        if mean is None or factor is None:
            return resulting
        if resulting is None:
            return mean * factor
        return self._notices.settled(
            resulting, repr(mean * factor), self._parameters, case, formula_leads=False
        )

    def shares(self, pairs: list[tuple[Element, Exchange]]) -> list[Share]:
        """Each exchange gives the percentage of it that each co-product bears.

        On a product itself, that is its share of the whole, unless it only says that it is its own.
        """
        items = {attribute(element, "dataSetInternalID"): e.item for element, e in pairs}
        shares = []
        for element, exchange in pairs:
            exact = iter(element.get(EXACT_SHARES, "").split())
            for found in children(first(element, "allocations"), "allocation"):
                key = attribute(found, "internalReferenceToCoProduct")
                product = items.get(key)
                place = f"{self._label}, line {found.sourceline}"
                percent = number(found.get("allocatedFraction"), place)
                if isinstance(product, Product) and percent is not None:
                    own = None if key == attribute(element, "dataSetInternalID") else exchange
                    share = number(next(exact, None), place)
                    if share is None or abs(100 * share - percent) > 0.001:
                        share = percent / 100
                    shares.append(Share(product.product_id, "causal", share, own))
                elif percent:
                    self._notices.add(
                        "ignored {} to what is no product of the process",
                        "allocation",
                        named(exchange.item.name, self._activity),
                    )
        whole = [share.share for share in shares if share.exchange is None]
        if len(whole) > 1 and set(whole) == {1}:
            return [share for share in shares if share.exchange]
        return shares

    def _value(self, name: str) -> float | None:
        if name not in self._values and (element := self._variables.get(name)) is not None:
            self._values[name] = self._notices.settled(
                self._number(element, "meanValue"),
                text_in(element, "formula"),
                self._parameters,
                f"the variable {named(name, self._activity)}",
            )
        return self._values.get(name)

    def _number(self, element: Element, name: str) -> float | None:
        return number(text_in(element, name), f"{self._label}, line {element.sourceline}")
