"""SimaPro processes as activities. They link by the names of their products."""

import hashlib
import re
from collections import Counter
from collections.abc import Iterator
from functools import lru_cache

from efdb.errors import InputError
from efdb.formats.common.inventories.inventory import inventory
from efdb.formats.common.inventories.notices import Notices, named
from efdb.formats.common.inventories.records import (
    Activity,
    Exchange,
    Flow,
    Product,
    Share,
    extra_of,
)
from efdb.formats.common.inventories.vocabulary import dimension
from efdb.formats.common.methods.categories import note_methods
from efdb.formats.common.shapes import stable_id
from efdb.formats.simapro import facts
from efdb.formats.simapro.blocks import Block, File, Row, files, other_files
from efdb.formats.simapro.definitions import COMPARTMENTS, Definitions
from efdb.formats.simapro.parameters import Parameters
from efdb.formats.simapro.sections import (
    AVOIDED,
    BLOCKS,
    DISPOSALS,
    HEADINGS,
    LINKS,
    LISTED_TEXTS,
    LOCATION,
    PARAMETERS,
    REFERENCES,
    TREATED,
    WASTES,
)
from efdb.messages import counted, note
from efdb.storage.parsed import Parsed
from efdb.tables.source import Source

_NUMBER = re.compile(r"[-+]?[\d.,]+([eE][-+]?\d+)?")


def read(source: Source) -> Parsed:
    return inventory(source.label, _Reader(source).activities())


class _Reader:
    """Goes through the files twice, as they define units and products after their use."""

    def __init__(self, source: Source) -> None:
        self.source = source
        self.products: dict[str, Product] = {}
        # The contents of the processes that have an id, and that make a product.
        self.contents: dict[str | None, set[str]] = {}
        self.makers: dict[str, dict[str, tuple[str | None, str, str]]] = {}
        self.notices = Notices(source)

    def activities(self) -> Iterator[Activity]:
        seen: Counter[str] = Counter()
        for definitions in self._survey():
            parameters = definitions.parameters()
            for block in definitions.file.blocks(HEADINGS):
                if block.title in BLOCKS and not _is_stand_in(block):
                    seen[content := _content(block)] += 1
                    if seen[content] == 1:
                        yield self._activity(block, definitions, parameters)
        if repeats := seen.total() - len(seen):
            note(f"{self.source.label}: passed over {counted(repeats, 'repeated process')}.")
        for name in other_files(self.source):
            self.notices.add("passed over {}, as no SimaPro CSV export", "file", name)
        self.notices.report()

    def _survey(self) -> list[Definitions]:
        surveyed, categories = [], 0
        made: dict[str, list[tuple[str, str, str, bool]]] = {}
        used: dict[str, set[tuple[str, str, bool]]] = {}
        for file in files(self.source):
            surveyed.append(definitions := Definitions(file))
            links: set[tuple[str, str, bool]] = set()
            for block in file.blocks(HEADINGS):
                definitions.add(block)
                categories += len(block.rows("Impact category"))
                if block.title not in BLOCKS:
                    if block.rows(*REFERENCES):
                        case = f"{named(block.title)} ({file.label}, line {block.line})"
                        self.notices.add("passed over {} of an unknown kind", "block", case)
                    continue
                if _is_stand_in(block):
                    continue
                content, ids = _content(block), _ids(block)
                for key in ids:
                    self.contents.setdefault(key, set()).add(content)
                for heading, rows in block.sections:
                    for row in rows if heading in REFERENCES else ():
                        category = row[_category_index(block, heading)].replace("\\", "/")
                        unit = row[_unit_index(file, row, 1)]
                        entry = (
                            _name_and_place(block, row[0])[0],
                            unit,
                            category,
                            heading in TREATED,
                        )
                        made.setdefault(_product_id(row[0]), []).append(entry)
                        self.makers.setdefault(_product_id(row[0]), {})[content] = ids
                    if heading in LINKS:
                        is_waste = heading == WASTES
                        links |= {(r[0], r[_unit_index(file, r, 1)], is_waste) for r in rows}
            for name, unit, is_waste in links:
                link = (name, definitions.reference_unit(unit), is_waste)
                used.setdefault(_product_id(name), set()).add(link)
        for key, uses in used.items():
            name, unit, _ = min(uses)
            self.products[key] = Product(key, name, unit, is_waste=any(use[2] for use in uses))
        for key, entries in made.items():
            name, unit, category, is_waste = min(entries)
            self.products[key] = Product(key, name, unit, None, category or None, is_waste)
            if len(self.makers[key]) > 1:
                advice = "A link to such a name may be ambiguous; rename them."
                self.notices.add("several processes make {}", "product", named(name), advice)
        note_methods(self.source, categories)
        return surveyed

    def _activity(self, block: Block, definitions: Definitions, outer: Parameters) -> Activity:
        references = block.rows(*REFERENCES)
        if not references:
            raise InputError(
                f"{definitions.file.label}, line {block.line}: the process has no product and"
                " treats no waste. Give it one."
            )
        ids = _ids(block)
        key = self._key(ids, _content(block))
        activity = Activity(
            key,
            ids[0] or key,
            block.text("Process name") or references[0][0],
            _name_and_place(block, references[0][0])[1],
            is_aggregated=block.text("Type") == "System",
            comment=block.text("Comment"),
            extra=extra_of(
                {key: block.text(key) for key in ("Category type", "Status", "Time period")}
            ),
        )
        parameters = Parameters(definitions.file, block.rows(*PARAMETERS), outer)
        for heading, rows in block.sections:
            if heading in DISPOSALS and rows:
                fault = f"left out {{}} under {heading!r}"
                advice = "Model them as waste to treatment."
                for _ in rows:
                    self.notices.add(fault, "row", named(activity.name), advice)
            elif heading not in HEADINGS and heading not in LISTED_TEXTS:
                for _ in filter(_may_be_exchange, rows):
                    case, advice = named(heading, activity.name), "Correct the heading."
                    self.notices.add("left out {} under an unknown heading", "row", case, advice)
            elif heading in HEADINGS and heading not in PARAMETERS:
                for row in rows:
                    exchange = self._exchange(block, heading, row, definitions, parameters)
                    activity.exchanges.append(exchange)
                    if heading == "Products" and block.title == "Process":
                        percent = parameters.amount(row, 3)
                        if percent is not None and (len(rows) > 1 or percent != 100):
                            product_id = _product_id(row[0])
                            activity.shares.append(Share(product_id, "stated", percent / 100))
        activity.allocation_method = "stated" if activity.shares else None
        return activity

    def _key(self, ids: tuple[str | None, str, str], content: str) -> str:
        """The first id that no other process has."""
        unique = (key for key in ids if key and len(self.contents[key]) == 1)
        return next(unique, stable_id(ids[1], content))

    def _provider(self, product_id: str) -> str | None:
        """A product's name is the link to the one process that makes it."""
        makers = self.makers.get(product_id, {})
        keys = [self._key(ids, content) for content, ids in makers.items()]
        return keys[0] if len(keys) == 1 else None

    def _exchange(
        self, block: Block, heading: str, row: Row, definitions: Definitions, parameters: Parameters
    ) -> Exchange:
        start = 2 if heading in COMPARTMENTS else 1
        unit_index = _unit_index(definitions.file, row, start)
        unit, amount = row[unit_index], parameters.amount(row, 2 * start + 1 - unit_index)
        if not row[0] or not unit:
            definitions.file.fail(
                row, f"a row under '{heading}' needs a name, a unit and an amount"
            )
        item: Flow | Product
        provider = None
        if heading in COMPARTMENTS:
            item = definitions.flow(row[0], COMPARTMENTS[heading], row[1], unit)
            is_input, comment = heading == "Resources", row[8]
        elif heading in REFERENCES:
            item = self.products[_product_id(row[0])]
            is_input, comment = heading in TREATED, row[_category_index(block, heading) + 1]
        else:
            # In whichever section, a link asks for that amount of the other process.
            item = self.products[_product_id(row[0])]
            is_input, comment = not item.is_waste, row[7]
            provider = self._provider(item.product_id)
        if amount is not None and (ratio := definitions.ratio(unit, item.unit)):
            amount, unit = amount * ratio, item.unit
        return Exchange(
            item,
            amount,
            unit,
            is_input,
            heading in REFERENCES,
            heading == AVOIDED,
            provider,
            comment=comment or None,
        )


@lru_cache(maxsize=2**16)
def _product_id(name: str) -> str:
    return stable_id("product", name)


def _is_stand_in(block: Block) -> bool:
    """As long as nobody has filled it in, its users still lack a provider."""
    return block.text("Generator") == facts.STAND_IN and len(block.rows(*HEADINGS)) == 1


def _name_and_place(block: Block, product: str) -> tuple[str, str | None]:
    """Without what efdb added to a name to make it unique."""
    place = None
    if block.text("Generator") == facts.RENAMED:
        maker = re.escape(block.text("Process name") or "")
        added = re.fullmatch(rf"(?s)(.+?)(?: \{{([^{{}}]+)\}})?(?:\| {maker})?(?: #\d+)?", product)
        product, place = added.groups() if added else (product, None)
    found = LOCATION.search(product)
    return product, place or (found[1] or found[2] if found else None)


def _content(block: Block) -> str:
    rows = [(heading, [row.cells for row in rows]) for heading, rows in block.sections]
    return hashlib.sha256(repr(rows).encode()).hexdigest()


def _ids(block: Block) -> tuple[str | None, str, str]:
    """Its identifier, an id made of that and its products, and its id on SimaPro's platform."""
    given = block.text("Process identifier")
    made = stable_id("activity", given, *sorted(row[0] for row in block.rows(*REFERENCES)))
    return given, made, (block.text("PlatformId") or made).lower()


def _may_be_exchange(row: Row) -> bool:
    return any(_NUMBER.fullmatch(cell.removesuffix("%")) for cell in row.cells[1:4])


def _unit_index(file: File, row: Row, start: int) -> int:
    """Old versions, and exports to a spreadsheet, have the amount before the unit."""
    is_amount = _NUMBER.fullmatch(row[start]) or (file.is_sheet and not dimension(row[start]))
    return start + 1 if is_amount and not _NUMBER.fullmatch(row[start + 1]) else start


def _category_index(block: Block, heading: str) -> int:
    return 3 if block.title == "Product stage" else 4 if heading in TREATED else 5
