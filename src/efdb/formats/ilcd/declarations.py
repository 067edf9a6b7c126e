"""Product declarations in ILCD+EPD as a result: per one of the declared unit, and by module."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import replace
from typing import TYPE_CHECKING

from efdb.errors import InputError
from efdb.formats.common.inventories.documents import attribute, children, first, text_in
from efdb.formats.common.inventories.notices import Notices, named
from efdb.formats.common.inventories.records import UNKNOWN_UNIT
from efdb.formats.common.results import Indicator, Item, Score, published_result
from efdb.formats.ilcd.amounts import Amounts
from efdb.formats.ilcd.flows import Flows, full_name
from efdb.formats.ilcd.package import METHOD, PROCESS, data_sets, first_data, known_files
from efdb.formats.ilcd.processes import referred_flow
from efdb.messages import note
from efdb.storage.parsed import Parsed
from efdb.tables.numbers import plain_number
from efdb.tables.source import Source
from efdb.tables.values import identifier, number, text

if TYPE_CHECKING:
    from lxml.etree import _Element as Element

_EPD = "{http://www.iai.kit.edu/EPD/2013}"
_PRODUCT_STAGE, _ITS_PARTS = "A1-A3", ("A1", "A2", "A3")
_NOT_DECLARED = re.compile(r"(?i)|-|n\.?[./]?[adr]\.?|mn[adr]|in[ad]|nan")
_EQUIVALENT = re.compile(r"(?i)[- ]+(äq|aeq|eq)(ui)?v?\.?$")
_ABBREVIATION = re.compile(r"\(([^()]+)\)\s*$")
# The value of an indicator by module and scenario.
_Values = dict[tuple[str | None, str | None], float]


def detect(source: Source) -> bool:
    data = first_data(source, PROCESS).replace(b"\x00", b"")
    return bool(re.search(rb"typeOfDataSet>\s*EPD\s*<|:amount\s[^>]*:module\s*=", data))


def read(source: Source) -> Parsed:
    reader = _Reader(source)
    scores = [s for found in data_sets(source, PROCESS) for s in reader.scores(*found)]
    reader.notices.strays(known_files(source))
    reader.notices.report()
    if not scores:
        raise InputError(f"{source.label} declares no result. Try --kind inventory.")
    note(
        f"An item's own name stands for {_PRODUCT_STAGE}. Other modules are items such as"
        " 'NAME | C3', and the column `module` of v1.impact tells them apart."
    )
    return published_result(scores)


class _Reader:
    def __init__(self, source: Source) -> None:
        self.notices, self._flows = Notices(source), Flows(source)
        self._units: dict[str, str | None] = {}
        self._method_units = {
            uuid: text_in(first(root, "referenceQuantity"), "shortDescription")
            for _, uuid, root in data_sets(source, METHOD)
        }

    def scores(self, label: str, uuid: str, root: Element) -> Iterator[Score]:
        name = full_name(first(first(root, "dataSetInformation"), "name")) or uuid
        declared = dict(self._indicators(root, label, name))
        if not declared:
            self.notices.add("passed over {} without results", "data set", named(name))
            return
        amount, unit = self._declared_unit(root, label, name)
        location = attribute(first(root, "locationOfOperationSupplyOrProduction"), "location")
        product = Item(uuid, name, unit, location, f"declared for {amount:g} {unit}")
        defaults = {
            found.get(f"{_EPD}name")
            for found in root.iter(f"{_EPD}scenario")
            if found.get(f"{_EPD}default") in ("true", "1")
        }
        for indicator, values in declared.items():
            lacks = _add_product_stage(values, defaults)
            for (module, scenario), value in values.items():
                item, is_main = replace(product, module=module), module in (None, _PRODUCT_STAGE)
                if not is_main or scenario:
                    part = f"{module} ({scenario})" if scenario else module
                    ids = {"item_id": f"{uuid}/{part}", "item": f"{name} | {part}"}
                    item = replace(item, is_listed=False, **ids)  # type: ignore[arg-type]
                yield Score(
                    item, indicator, value / amount, lacks=lacks if item.is_listed else None
                )
        if not any({(None, None), (_PRODUCT_STAGE, None)} & set(v) for v in declared.values()):
            self.notices.add(f"{{}} has no result for {_PRODUCT_STAGE}", "declaration", named(name))

    def _declared_unit(self, root: Element, label: str, name: str) -> tuple[float, str]:
        key = text_in(first(root, "quantitativeReference"), "referenceToReferenceFlow")
        for element in children(first(root, "exchanges"), "exchange"):
            if attribute(element, "dataSetInternalID") == key:
                flow = self._flows.resolve(*referred_flow(element))
                amount = Amounts(root, label, name, self.notices).of(element, flow.name)
                if flow.unit == UNKNOWN_UNIT:
                    advice = "Export it with its dependencies."
                    self.notices.add("lacks the unit of {}", "declaration", named(name), advice)
                if amount:
                    return amount * self._flows.size(flow), flow.unit
        raise InputError(f"{label} does not say for how much of its product it is. Correct that.")

    def _indicators(
        self, root: Element, label: str, name: str
    ) -> Iterator[tuple[Indicator, _Values]]:
        """Impacts, and then the uses of resources and the wastes, which stand as exchanges."""
        elements = [*root.iter("{*}LCIAResult"), *root.iter("{*}exchange")]
        found = [(e, values) for e in elements if (values := self._values(e, label, name))]
        titles = [_titles(element) for element, _ in found]
        uses, seen = Counter(_mark(each[0]) for each in titles), Counter[str]()
        for (element, values), (title, *others) in zip(found, titles, strict=True):
            if uses[_mark(title)] > 1:
                title = self._told_apart(title, others, name)
            unit = text_in(first(element, "referenceToUnitGroupDataSet"), "shortDescription")
            method = attribute(first(element, "referenceToLCIAMethodDataSet"), "refObjectId")
            unit = unit or self._method_units.get(identifier(method) or "")
            unit = unit and _EQUIVALENT.sub(" eq", unit)
            if self._units.setdefault(title, unit) != unit:
                title = f"{title} [{unit or 'no unit'}]"
            seen[title] += 1
            title += f" ({seen[title]})" if seen[title] > 1 else ""
            yield Indicator(title, unit), values

    def _told_apart(self, title: str, others: list[str], name: str) -> str:
        """One of two namesakes may have its right name in another language."""
        other = next((each for each in others if _mark(each) not in (_mark(title), each)), None)
        if other:
            fault = "named {} in another language, as its English name is that of another"
            self.notices.add(fault, "indicator", named(other, name))
        return other or title

    def _values(self, element: Element, label: str, name: str) -> _Values:
        place, values = f"{label}, line {element.sourceline}", {}
        amounts = list(element.iter(f"{_EPD}amount"))
        for found in amounts:
            cell = text(found.text) or ""
            module = (found.get(f"{_EPD}module") or "").upper().replace(" ", "").replace("–", "-")
            module = _PRODUCT_STAGE if module in ("A1A3", "A1-3", "A1A2A3") else module
            if (value := plain_number(cell)) is not None:
                values[module or None, found.get(f"{_EPD}scenario") or None] = value
            elif not _NOT_DECLARED.fullmatch(cell):
                case = f"{cell[:20]!r} for {module} in {named(name)}"
                self.notices.add("left out {} that is no number", "result", case)
        is_result = str(element.tag).endswith("LCIAResult")
        whole = number(text_in(element, "meanAmount"), place) if is_result else None
        return values if amounts or whole is None else {(None, None): whole}


def _mark(title: str) -> str:
    """Its abbreviation, which is the same in all languages, or else itself."""
    return found[1] if (found := _ABBREVIATION.search(title)) else title


def _titles(element: Element) -> list[str]:
    """The English one first."""
    reference = next(iter(children(element, "*")), None)
    others = (text(each.text) for each in children(reference, "shortDescription"))
    title = text_in(reference, "shortDescription") or attribute(reference, "refObjectId")
    return [title or "impact", *filter(None, others)]


def _add_product_stage(values: _Values, defaults: set[str | None]) -> str | None:
    """Puts A1 to A3 together where they are not declared so, and returns what that lacks."""
    usual = defaultdict(list)
    for (module, scenario), value in values.items():
        if scenario is None or scenario in defaults:
            usual[module].append(value)
    parts = [module for module in _ITS_PARTS if usual[module]]
    if usual[_PRODUCT_STAGE]:
        values.setdefault((_PRODUCT_STAGE, None), usual[_PRODUCT_STAGE][0])
    elif parts:
        values[_PRODUCT_STAGE, None] = sum(usual[module][0] for module in parts)
        return "; ".join(f"module {each}" for each in _ITS_PARTS if each not in parts) or None
    return None
