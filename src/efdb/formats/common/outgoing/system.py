"""Reads an inventory as `assess` would link and divide it, one process at a time."""

from collections import Counter
from collections.abc import Callable, Collection, Iterator, Sequence
from functools import partial
from itertools import groupby
from typing import Any

from efdb.formats.common.identifiers import as_uuid, is_uuid, made_id
from efdb.formats.common.methods.content import Flow
from efdb.formats.common.outgoing.losses import Change, Losses
from efdb.formats.common.outgoing.records import AbsentProvider, Function, Good, Line, Process
from efdb.formats.common.writer import Export, Writer, of_kind
from efdb.inventory.checks import refuse_strange_units
from efdb.inventory.choices import SYSTEM_SETTINGS
from efdb.messages import counted, progress
from efdb.storage.queries import query

_SPLIT = Change("activity written once for each product, with its share")
_DROPPED = Change("co-product without a share left out")
_UNLINKED = Change("exchange has no provider")
_GUESSED = Change("provider chosen by efdb written as stated")
_PER_RUN = Change("activity without a product given one")
_OTHER_SHARES = Change("shares of an allocation that is not in use left out")
_UNWRITTEN = Change("field left out")
_CONVERTED = Change("amount converted to the unit of its flow or product")
_PLACE = Change("location of an elementary exchange left out", may_change_scores=True)
AVOIDED = Change("avoided product or waste written with the opposite sign")


def inventory_writer(
    format: str, description: str, extension: str, write: Callable[[Export], None]
) -> Writer:
    return Writer(
        format, description, of_kind("inventory"), write, [extension], (), SYSTEM_SETTINGS
    )


class System:
    """`holds` says whether the format can keep a process whole; if not, it is split. `fields` are
    the optional ones that the writer writes, by their names in exports/outgoing_fields.sql."""

    def __init__(
        self, export: Export, holds: Callable[[Process], bool], fields: Collection[str]
    ) -> None:
        self.losses, self._export, self._fields = Losses(), export, fields
        self._session, self._id = export.session, export.dataset.id
        refuse_strange_units(self._session, export.dataset, with_products=True)
        settings = export.settings
        self._session.execute(
            "create or replace temp table outgoing_output as"
            f" from impact.output({self._id:d}, ?, treatable := ?)",
            *(settings["allocation"], settings["treatable"]),
        )
        rows = self._session.rows(*query("exports/described_flows", list_id=self._id))
        self.flows = {row[0]: Flow(*row) for row in rows}
        self._products = {
            row[0]: row
            for row in self._session.rows(
                *query("exports/outgoing_products", inventory_id=self._id)
            )
        }
        self._goods: dict[tuple[str, bool], Good] = {}
        self._processes = self._read_processes()
        self._providers: dict[int, Function] = {}
        self._read_functions()
        self._read_shares()
        self._split = {key for key, process in self._processes.items() if not holds(process)}
        for key in self._split:
            process = self._processes[key]
            for function in process.functions[1:]:
                function.process_id = made_id("process", key, function.good.good_id)
        for name, count, example in self._session.rows(
            *query("exports/outgoing_fields", inventory_id=self._id)
        ):
            if name == "unit":
                self.losses.add(_CONVERTED, detail=f"such as {example}", times=count)
            elif name not in fields:
                self.losses.add(_UNWRITTEN, item=name, detail=f"such as {example}", times=count)

    @property
    def providers(self) -> list[Function]:
        """Every function that is written."""
        return [
            function
            for key, process in self._processes.items()
            for function in (process.bearers if key in self._split else process.functions)
        ]

    def units_among(self, offered: Sequence[str]) -> dict[str, tuple[str, float]]:
        """For each unit that converts to one offered, that one and its size in it."""
        units = {unit for f in self.flows.values() for unit in (f.unit, f.alt_unit) if unit}
        units |= {product[2] for product in self._products.values()}
        rows = self._session.rows(
            *query("exports/outgoing_units", units=sorted(units), offered=list(offered))
        )
        return {unit: (other, size) for unit, other, size in rows}

    def processes(self) -> Iterator[Process]:
        """No other query may run until the last has been taken."""
        settings = self._export.settings
        rows = self._session.relation(
            *query(
                "exports/outgoing_lines",
                inventory_id=self._id,
                linking=settings["link"],
                treatable=settings["treatable"],
            )
        )
        for done, (key, group) in enumerate(groupby(rows.iter_rows(), lambda row: row[0])):
            if done % 1000 == 0:
                progress(f"Writing {self._export.path}: {counted(done, 'activity')}")
            process = self._processes[key]
            process.lines = [self._line(process, *row[1:]) for row in group if row[1] is not None]
            self._log(process, is_split=key in self._split)
            yield from map(process.part, process.bearers) if key in self._split else [process]
            process.lines = []

    def finish(self) -> None:
        self._session.execute("drop table outgoing_output")
        self.losses.write(self._export)

    def _read_processes(self) -> dict[str, Process]:
        rows = self._session.rows(*query("exports/outgoing_activities", inventory_id=self._id))
        uses = Counter(row[1] for row in rows)
        return {
            key: Process(own if uses[own] == 1 and is_uuid(own) else made_id("process", key), *rest)
            for key, own, *rest in rows
        }

    def _read_functions(self) -> None:
        for key, item_key, product_id, amount, share, rule, comment in self._session.rows(
            *query("exports/outgoing_functions", inventory_id=self._id)
        ):
            process = self._processes[key]
            if product_id is None:
                good = Good(made_id("product of", key), process.name, "activity", None, False)
                self.losses.add(_PER_RUN, process.name)
            else:
                good = self._good(product_id, amount < 0 if amount else None)
            maker = (process.process_id, process.name, process.location)
            function = Function(good, abs(amount), share, comment, product_id, *maker)
            process.rule = rule
            process.functions.append(function)
            self._providers[item_key] = function

    def _read_shares(self) -> None:
        for key, method, position, product_id, share in self._session.rows(
            *query("exports/outgoing_shares", inventory_id=self._id)
        ):
            process = self._processes[key]
            if position is None:
                process.other_shares.setdefault(method, {})[product_id] = share
            else:
                process.exchange_shares.setdefault(position, {})[product_id] = share

    def _good(self, product_id: str, is_waste: bool | None = None) -> Good:
        """A product that is both made and treated takes another id in its rarer role."""
        _, name, unit, category, is_mostly_waste = self._products[product_id]
        role = is_mostly_waste if is_waste is None else is_waste
        if (product_id, role) not in self._goods:
            identify = as_uuid if role == is_mostly_waste else partial(made_id, "other role")
            good = Good(identify("product", product_id), name, unit, category, role)
            self._goods[product_id, role] = good
        return self._goods[product_id, role]

    def _line(self, process: Process, position: int, *row: Any) -> Line:
        flow_id, amount, comment, location, link = row
        facts = (comment, location, process.exchange_shares.get(position))
        if flow_id is not None:
            flow = self.flows[flow_id]
            if location and "exchange location" not in self._fields:
                self.losses.add(_PLACE, process.name, flow.name, location)
            return Line(flow, amount, flow.direction == "resource", *facts)
        is_input, is_avoided = link["is_input"], link["is_avoided"]
        absent = None
        if link["provider_key"] is not None:
            provider = self._providers[link["provider_key"]]
            good, demand = provider.good, link["demand"]
            if link["status"] == "by product":
                self.losses.add(_GUESSED, process.name, good.name, provider.process_name)
        else:
            provider, good = None, self._good(link["product_id"], link["is_treatable"] or None)
            demand = link["supply"] if good.is_waste else -link["supply"]
            named = link["provider_name"] or link["provider_id"]
            self.losses.add(_UNLINKED, process.name, good.name, named and f"it names {named}")
            if named and link["status"] == "unlinked":
                key = as_uuid("process", link["provider_id"] or named)
                name = link["provider_name"] or (None if is_uuid(named) else named)
                absent = AbsentProvider(key, name, link["provider_location"], link["database"])
        is_avoided = is_avoided or (demand < 0 and not is_input and not good.is_waste)
        amount = -demand if is_avoided else demand
        return Line(good, amount + 0.0, not good.is_waste, *facts, is_avoided, provider, absent)

    def _log(self, process: Process, *, is_split: bool) -> None:
        if is_split:
            shares = ", ".join(f"{each.good.name}: {each.share:.6g}" for each in process.bearers)
            self.losses.add(_SPLIT, process.name, detail=shares)
            for each in process.functions:
                if each.share is None:
                    detail = f"{each.amount:g} {each.good.unit}"
                    self.losses.add(_DROPPED, process.name, each.good.name, detail)
        for method in process.other_shares:
            if is_split or f"{method} shares" not in self._fields:
                self.losses.add(_OTHER_SHARES, process.name, detail=method)
