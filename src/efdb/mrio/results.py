"""Stores a footprint with its accounts, breakdown and caveats."""

from collections.abc import Mapping

import numpy as np
import pyarrow as pa

from efdb.messages import counted, note, warn
from efdb.mrio.drivers import Drivers
from efdb.mrio.footprint import Footprint, Trace
from efdb.mrio.table import Indexes, Numbers, Table
from efdb.storage.catalog import Dataset
from efdb.storage.queries import query, subquery
from efdb.storage.session import Session

_CAVEATS = {
    "not produced": (
        warn,
        "For {}, the region has no output, so the value is 0. In the consumption variant,"
        " --set multiplier=purchases values its imports instead.",
    ),
    "no final demand": (note, "For {}, no final demand locates a driver, so production does."),
    "not in the origin table": (
        note,
        "For {}, the origin table lacks a driver; the subject's is used.",
    ),
    "extreme intensity": (
        warn,
        "For {}, almost no output gives an impact per unit of over 1,000 times the table's mean."
        " One purchase of it would swamp any total.",
    ),
    "imports differ": (
        note,
        "The values are those of each region's own products. For {}, what the region buys, imports"
        " included, differs from that by over 10%; --set multiplier=purchases gives it.",
    ),
    "negative shares": (
        warn,
        "For {}, negative amounts put a mean factor outside those of all regions. If falling stocks"
        " are the cause, --set negative_demand=ignore leaves them out.",
    ),
}
_EXTREME_INTENSITY, _TINY_OUTPUT, _NOTABLE_DIFFERENCE = 1e3, 1e-4, 0.1


class Store:
    def __init__(self, session: Session, result: Dataset, table: Table, drivers: Drivers) -> None:
        self._session, self._result, self._table, self._drivers = session, result, table, drivers
        self._regions, self._products = pa.array(table.regions), pa.array(table.products)
        self._indicators = pa.array(drivers.indicators)

    def impacts(self, footprint: Footprint) -> None:
        values = self._drivers.per_indicator(footprint.values)
        indicators, sectors = np.indices(values.shape).reshape(2, -1)
        rows = {"part": self._indicators.take(indicators), "position": sectors}
        self._insert(
            "impact",
            rows | {"value": values.ravel()},
            subquery(
                "mrio/impact_rows", result_id=self._result.id, table_id=self._table.dataset.id
            ),
        )

    def accounts(self, subject: Trace) -> None:
        """D_cba = (c∘s)ᵀLy for each pair, c∘F_Y for each region, and c∘F where x is 0."""
        table, drivers = self._table, self._drivers
        baskets = table.baskets()
        pairs = np.flatnonzero(np.diff(baskets.indptr))
        bought = subject.own.impact @ baskets[:, pairs]
        self._account("supply chain", bought, *np.divmod(pairs, len(table.products)))
        if "F_Y" in table.matrices:
            buyers = np.unique(table.buyer_of)
            direct = table.weighted("F_Y", drivers.weights[table.dataset.id])
            direct = direct @ (table.buyer_of[:, None] == buyers)
            self._account(
                "households", direct * drivers.factors_in(table.regions)[:, buyers], buyers
            )
        is_emitting = subject.unallocated.any(axis=0)
        if len(idle := np.flatnonzero(subject.is_idle)[is_emitting]):
            lost = subject.unallocated[:, is_emitting]
            self._account("unallocated", lost, table.region_of[idle], table.product_of[idle])
            self._report_unallocated(idle)

    def breakdown(self, footprint: Footprint, chosen: Indexes) -> None:
        drivers, regions, items = np.nonzero(footprint.by_region)
        indicators, terms = zip(*self._drivers.keys, strict=True)
        self._insert(
            "mrio_origin",
            {
                "position": chosen[items],
                "indicator": pa.array(indicators).take(drivers),
                "term": pa.array(terms, pa.int32()).take(drivers),
                "origin_region": self._regions.take(regions),
                "amount": footprint.by_region[drivers, regions, items],
            },
            subquery("mrio/origin_rows", table_id=self._table.dataset.id),
        )

    def caveats(self, footprint: Footprint) -> None:
        idle = np.flatnonzero(footprint.is_not_produced)
        self._caveat("not produced", idle, pa.nulls(len(idle), pa.string()))
        for caveat, applies in footprint.caveats.items():
            indicators, sectors = np.nonzero(self._drivers.per_indicator(applies.astype(float)))
            self._caveat(caveat, sectors, self._indicators.take(indicators))

    def doubts(self, footprint: Footprint, subject: Trace, settings: Mapping[str, str]) -> None:
        if (output := subject.output) is not None and (output > 0).any():
            values, sizes = abs(self._drivers.per_indicator(footprint.values)), output.clip(0)
            is_extreme = values > _EXTREME_INTENSITY * (values @ sizes / sizes.sum())[:, None]
            is_tiny = (output > 0) & (output < _TINY_OUTPUT * np.median(output[output > 0]))
            indicators, sectors = np.nonzero(is_extreme & is_tiny)
            self._caveat("extreme intensity", sectors, self._indicators.take(indicators))
        if (settings["variant"], settings["multiplier"]) == ("consumption", "producer"):
            own, bought = subject.own.amount * subject.purchases, subject.bought.amount
            differs = (abs(bought - own) > _NOTABLE_DIFFERENCE * abs(own)).any(axis=0)
            sectors = np.flatnonzero(differs & (subject.purchases > 0) & ~subject.is_idle)
            self._caveat("imports differ", sectors, pa.nulls(len(sectors), pa.string()))

    def prices(self) -> None:
        """What the table says of its money goes with the result, for `footprint`."""
        table, key = self._table.dataset, self._result.id
        year, basis = (table.properties.get(fact) for fact in ("price_year", "price_basis"))
        if year or basis:
            details = query("mrio/item_details", table_id=table.id, year=year, basis=basis)
            self._session.insert("item_detail", key, *details)
            own = "select * exclude (dataset_id) from core.item_price where dataset_id = ?"
            self._session.insert("item_price", key, own, table.id)

    def _caveat(self, caveat: str, sectors: Indexes, indicators: pa.Array) -> None:
        if not len(sectors):
            return
        table = self._table
        rows = {
            "region": self._regions.take(table.region_of[sectors]),
            "product": self._products.take(table.product_of[sectors]),
            "indicator": indicators,
            "caveat": pa.repeat(caveat, len(sectors)),
        }
        self._insert("mrio_caveat", rows)
        say, text = _CAVEATS[caveat]
        items = f"{counted(len(np.unique(sectors)), 'item')}, such as {table.label(sectors.min())}"
        say(f"{text.format(items)} See v1.mrio_caveat.")

    def _account(
        self, part: str, by_driver: Numbers, regions: Indexes, products: Indexes | None = None
    ) -> None:
        values = self._drivers.per_indicator(by_driver)
        indicators, lines = np.indices(values.shape).reshape(2, -1)
        rows = {
            "part": pa.repeat(part, values.size),
            "region": self._regions.take(regions[lines]),
            "indicator": self._indicators.take(indicators),
            "value": values.ravel(),
        }
        named = {} if products is None else {"product": self._products.take(products[lines])}
        self._insert("mrio_account", rows | named)

    def _report_unallocated(self, sectors: Indexes) -> None:
        table = self._table
        used = np.unique(self._drivers.weights[table.dataset.id].indices)
        amounts = table.stressor_rows("F", used, len(table))[:, sectors]
        row, column = np.unravel_index(np.abs(amounts).argmax(), amounts.shape)
        stressor, unit = table.stressors[used[row]]
        warn(
            f"Stressors without output cannot be allocated to any product, in"
            f" {counted(len(sectors), 'sector')}: {table.label(sectors[column])} has"
            f" {amounts[row, column]:g} {unit} of '{stressor}'. Their impact is the part"
            " 'unallocated' of v1.mrio_account."
        )

    def _insert(self, table: str, columns: dict[str, object], rows: str = "from computed") -> None:
        with self._session.registered("computed", pa.table(columns)):
            self._session.insert(table, self._result.id, rows)
