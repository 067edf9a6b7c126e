"""An inventory as a workbook for bw2io's ExcelImporter. A waste is a negative product."""

from collections.abc import Iterator, Sequence
from itertools import count
from typing import Any

from efdb.formats.brightway import facts
from efdb.formats.common.identifiers import made_id
from efdb.formats.common.methods.content import Flow
from efdb.formats.common.outgoing.losses import Change
from efdb.formats.common.outgoing.records import Function, Good, Line, Process
from efdb.formats.common.outgoing.system import System
from efdb.formats.common.writer import Export
from efdb.tables.files import replacing

Row = Sequence[Any]

_FIELDS = (
    *("activity category", "exchange location", "exchange provider name", "exchange database"),
    *("exchange provider location", "flow id", "cas", "formula", "second unit"),
)
# The amount comes first, where a name such as `Activity` would be taken for a keyword.
_COLUMNS = (
    *("amount", "name", "reference product", "location", "unit", "categories", "type", "database"),
    *("comment", "code", "CAS number", "chemical formula", "directionality"),
    *(facts.EXCHANGE_LOCATION, facts.SECOND_UNIT, facts.SECOND_AMOUNT),
)
_RENAMED = Change("activity numbered, as another has its name, product, unit and location")
_STAND_IN = Change("empty activity written for a missing provider")
_IDLE = Change("activity left out, as it makes nothing")
_CUT = Change("text too long for a cell shortened")


def write(export: Export) -> None:
    from efdb.tables.sheets import MOST_CHARACTERS, MOST_ROWS, workbook, write_cell

    system = System(export, _holds, _FIELDS)
    with replacing(export.path) as draft, workbook(draft) as book:
        sheet, line = book.add_worksheet("inventory"), 0
        sheet.set_column(0, 2, 32)
        for block in _Writer(system, export.dataset.name).blocks():
            if line + len(block) > MOST_ROWS:
                sheet, line = book.add_worksheet(f"inventory {len(book.worksheets()) + 1}"), 0
            for row in [*block, ()]:
                for column, cell in enumerate(row):
                    if isinstance(cell, str) and len(cell) > MOST_CHARACTERS:
                        system.losses.add(_CUT, block[0][1], cell[:200])
                        cell = cell[:MOST_CHARACTERS]
                    if cell is not None:
                        write_cell(sheet, line, column, cell)
                line += 1
    system.finish()


def _holds(process: Process) -> bool:
    return [each.share for each in process.functions] == [1] and not process.exchange_shares


class _Writer:
    def __init__(self, system: System, database: str) -> None:
        self._system, self._losses, self._database = system, system.losses, database
        self._taken: set[tuple[str, ...]] = set()
        self._names = {each.process_id: self._free(each) for each in system.providers}
        self._missing: dict[str, Function] = {}

    def blocks(self) -> Iterator[list[Row]]:
        yield [("Database", self._database)]
        for process in self._system.processes():
            (function,) = process.functions
            if not function.amount:
                self._losses.add(_IDLE, process.name)
                continue
            fields = {"comment": process.comment, "category": process.category}
            yield [*self._head(function, fields), *map(self._exchange, process.lines)]
        for function in self._missing.values():
            self._losses.add(_STAND_IN, item=function.good.name)
            yield self._head(function, {facts.IS_STAND_IN: True})

    def _head(self, function: Function, further: dict[str, Any]) -> list[Row]:
        good = function.good
        fields = {
            "Activity": self._names[function.process_id],
            "code": function.process_id,
            "reference product": good.name,
            "location": function.location,
            "unit": good.unit,
            "production amount": _signed(good, function.amount),
            facts.IS_WASTE: good.is_waste or None,
        }
        return [
            *(pair for pair in (fields | further).items() if pair[1] is not None),
            ("Exchanges",),
            _COLUMNS,
            self._link(function, function.amount, facts.PRODUCTION, function.comment),
        ]

    def _exchange(self, line: Line) -> Row:
        item = line.item
        if isinstance(item, Flow):
            return (
                *(line.amount, item.name, None, None, item.unit, facts.categories(item)),
                *(facts.BIOSPHERE, None, line.comment, item.flow_id, item.cas, item.formula),
                *(item.directionality, line.location, item.alt_unit, item.alt_factor),
            )
        kind = facts.SUBSTITUTION if line.is_avoided else facts.TECHNOSPHERE
        if line.provider:
            return self._link(line.provider, line.amount, kind, line.comment)
        if line.absent_provider and (other := line.absent_provider).database:
            named = (other.name or item.name, item.name, other.location, item.unit, None)
            return (_signed(item, line.amount), *named, kind, other.database, line.comment)
        return self._link(self._stand_in(item, line), line.amount, kind, line.comment)

    def _link(self, provider: Function, amount: float, kind: str, comment: str | None) -> Row:
        good = provider.good
        named = (self._names[provider.process_id], good.name, provider.location, good.unit, None)
        return (_signed(good, amount), *named, kind, self._database, comment)

    def _stand_in(self, good: Good, line: Line) -> Function:
        """Brightway writes no database that has an unlinked exchange."""
        absent = line.absent_provider
        name, location = (
            (absent.name if absent else None) or good.name,
            absent.location if absent else None,
        )
        key = made_id("missing provider", good.good_id, name, location or "")
        if key not in self._missing:
            self._missing[key] = Function(good, 1.0, 1.0, None, None, key, name, location)
            self._names[key] = self._free(self._missing[key])
        return self._missing[key]

    def _free(self, function: Function) -> str:
        """Brightway links by name, product, unit and location, in any letter case."""
        own, good = function.process_name, function.good
        for number in count(1):
            name = f"{own} #{number}" if number > 1 else own
            key = tuple(t.lower() for t in (name, good.name, good.unit, function.location or ""))
            if key not in self._taken:
                break
        self._taken.add(key)
        if name != own:
            self._losses.add(_RENAMED, own, good.name, name)
        return name


def _signed(good: Good, amount: float) -> float:
    return (-amount if good.is_waste else amount) + 0.0
