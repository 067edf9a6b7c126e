"""How far each score could move: its range, and the flows that could change it most.

A doubt about the factor of a site is a pair of margins, low ≤ 0 ≤ high. With g the site's amount
over an item's supply chain, the score could change by between min(g·low, g·high) and the max.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from efdb.inventory.factorisation import Keys, Matrix, Vectors
from efdb.inventory.inherited import Inherited
from efdb.inventory.model import Model
from efdb.inventory.system import System, reached_counts
from efdb.inventory.trace import SMALL, blocks, largest
from efdb.storage.catalog import Dataset
from efdb.storage.queries import query
from efdb.storage.session import Session

NOTABLE = 0.05
# In a large inventory, an untraced item keeps the gaps that make up this part of a score.
_WORTH_KEEPING = 0.01
_NOISE = 1e-12
_NO_DOUBTS = pa.schema(
    {"site_key": pa.int32(), "low": pa.float64(), "high": pa.float64()}
    | dict.fromkeys(("indicator", "kind"), pa.string())
)


@dataclass(frozen=True)
class Margins:
    """By how much factors or scores could fall and rise; a column for each indicator."""

    low: Vectors
    high: Vectors

    @property
    def size(self) -> Vectors:
        return np.maximum(-self.low, self.high)

    def with_sums(self, weights: Vectors) -> "Margins":
        up, down = weights.clip(min=0), weights.clip(max=0)
        return Margins(
            np.hstack([self.low, self.low @ up + self.high @ down]),
            np.hstack([self.high, self.high @ up + self.low @ down]),
        )


def store(
    session: Session,
    result: Dataset,
    inventory: Dataset,
    source: Dataset | None,
    model: Model,
    system: System,
    traced: Keys,
    top: int | None,
) -> None:
    """`source` gives the factors: a mapping, or a mapped method. Without flows there is none."""
    inherited = Inherited(model, system)
    _store_counts(session, result, inventory, model, inherited)
    if len(model.supplies):
        session.insert_arrow("score_lack", result.id, inherited.lack_rows())
    doubts = _NO_DOUBTS.empty_table()
    if source:
        doubts = session.arrow(
            *query(
                "gaps/site_doubts",
                result_id=result.id,
                inventory_id=inventory.id,
                source_id=source.id,
            )
        )
    session.insert_arrow("site_doubt", result.id, doubts.filter(doubts["indicator"].is_null()))
    doubts = doubts.filter(doubts["indicator"].is_valid())
    sites = doubts["site_key"].to_numpy()
    places = pc.index_in(doubts["indicator"], pa.array(model.indicators)).to_numpy()

    def by_site(values: Vectors) -> Vectors:
        cells = np.zeros(model.factors.shape)
        cells[sites, places] = values
        return cells

    doubted = Margins(by_site(doubts["low"].to_numpy()), by_site(doubts["high"].to_numpy()))
    missed = doubted.size * by_site(pc.equal(doubts["kind"], "missed").to_numpy())
    sweep = _Sweep(model, system, doubted, missed)
    sweep.run(traced, top)
    sweep.add(Margins(inherited.low, inherited.high), inherited.missed)
    labels = pa.array([*model.indicators, *model.derived])
    weighed = doubts.append_column("weight", pa.array(sweep.weight[sites, places]))
    affected = pa.array(sweep.affected[sites, places])
    session.insert_arrow(
        "site_doubt", result.id, weighed.append_column("scores_affected", affected)
    )
    session.insert_arrow("score_margin", result.id, sweep.margin_rows(labels))
    for place, parts in sweep.kept.items():
        session.insert_arrow("item_doubt", result.id, _largest_rows(parts, labels[place], top))


def _store_counts(
    session: Session, result: Dataset, inventory: Dataset, model: Model, inherited: Inherited
) -> None:
    cells = session.execute(
        *query("gaps/unlinked_cells", result_id=result.id, inventory_id=inventory.id)
    ).fetchnumpy()
    rows, items = np.asarray(cells["row_key"]), np.asarray(cells["item_key"])
    shape = (rows.max(initial=0) + 1, len(model.item_ids))
    marks = {
        "flows_without_factor": Matrix(model.emissions[model.gaps]),
        "unlinked_inputs": Matrix((np.ones(len(rows)), (rows, items)), shape=shape),
    }
    counts = {
        name: reached_counts(model.requirements, each) + inherited.counts[name]
        for name, each in marks.items()
    }
    session.insert_arrow("item_gap", result.id, pa.table({"item_id": model.item_ids, **counts}))


class _Sweep:
    """One solve for each site in doubt gives its amount in all supply chains at once."""

    def __init__(self, model: Model, system: System, doubted: Margins, missed: Vectors) -> None:
        self._model, self._system = model, system
        self._weights = weights = model.weights
        self._own = own = len(model.indicators)
        self._ranged = Margins(model.lows, model.highs).with_sums(weights)
        self._doubted = doubted.with_sums(weights)
        self._missed = np.hstack([missed, missed @ np.abs(weights)])
        # An endpoint, normalised or weighted score only rescales one that is ranked.
        self._ranked = [*range(own), *(own + np.flatnonzero(model.is_summed)).tolist()]
        self._gross = Matrix(abs(model.emissions))
        scores = system.embodied(model.direct)
        doubt = self._roughly(doubted.size)
        self._scores = np.abs(scores)
        self._scales = np.hstack([np.abs(scores) + doubt, np.abs(scores @ weights)])
        self._scales[:, own:] += doubt @ np.abs(weights)
        self._low, self._high, self._lacking = np.zeros((3, *self._scales.shape))
        self.weight = np.zeros(model.factors.shape)
        self.affected = np.zeros(model.factors.shape, np.int64)
        self.kept: dict[int, list[Sequence[NDArray[np.generic]]]] = {}

    def run(self, traced: Keys, top: int | None) -> None:
        size = self._system.size
        floors = np.full(size, _WORTH_KEEPING if size > SMALL else _NOISE)
        floors[traced] = _NOISE
        is_solved = self._doubted.size.max(axis=1) > 0
        if size > SMALL and is_solved.any():
            # Most are too small for any score, which a few solves for all of them tell.
            self.weight = self._summed_shares(np.ones(size))
            is_solved = self._summed_shares(1 / floors).max(axis=1) >= 1
            is_solved |= self._ranged.size.any(axis=1)
            rest = self._roughly(self._missed[:, : self._own] * ~is_solved[:, None])
            self._lacking += np.hstack([rest, rest @ np.abs(self._weights)])
        for sites in blocks(np.flatnonzero(is_solved), size):
            amounts = self._system.embodied(self._model.emissions[sites].T.toarray())
            up, down = amounts.clip(min=0), amounts.clip(max=0)
            self._low += up @ self._ranged.low[sites] + down @ self._ranged.high[sites]
            self._high += up @ self._ranged.high[sites] + down @ self._ranged.low[sites]
            self._lacking += (up - down) @ self._missed[sites]
            by_site = np.ascontiguousarray(amounts.T)
            for place in self._ranked:
                self._rank(place, sites, by_site, floors, top)

    def add(self, ranges: Margins, missed: Vectors) -> None:
        """Margins of the items' own indicators that come from elsewhere."""
        whole = ranges.with_sums(self._weights)
        self._low += whole.low
        self._high += whole.high
        self._lacking += np.hstack([missed, missed @ np.abs(self._weights)])

    def margin_rows(self, labels: pa.Array) -> pa.Table:
        items, places = np.nonzero((self._low != 0) | (self._high != 0) | (self._lacking != 0))
        return pa.table(
            {
                "item_id": pa.array(self._model.item_ids).take(items),
                "indicator": labels.take(places),
                "low": self._low[items, places],
                "high": self._high[items, places],
                "possibly_missed": self._lacking[items, places],
            }
        )

    def _roughly(self, sizes: Vectors) -> Vectors:
        """Σ |g|·size for each item and indicator; exact unless credits offset amounts."""
        return np.abs(self._system.embodied(self._gross.T @ sizes))

    def _summed_shares(self, item_weights: Vectors) -> Vectors:
        """Σ over the items of weight · effect / scale, for each site and indicator."""
        scales = self._scales[:, : self._own]
        demand = item_weights[:, None] / np.where(scales > 0, scales, np.inf)
        amounts = self._gross @ np.abs(self._system.supply(demand))
        return np.asarray(amounts * self._doubted.size[:, : self._own])

    def _rank(
        self, place: int, sites: Keys, amounts: Vectors, floors: Vectors, top: int | None
    ) -> None:
        low, high = self._doubted.low[sites, place], self._doubted.high[sites, place]
        is_open = low != high
        if not is_open.any():
            return
        sites, amounts, low, high = sites[is_open], amounts[is_open], low[is_open], high[is_open]
        effects = np.abs(amounts) * np.maximum(-low, high)[:, None]
        shares = effects / np.maximum(self._scales[:, place], effects).clip(np.finfo(float).tiny)
        if place < self._own:
            is_notable = (effects >= NOTABLE * self._scores[:, place]) & (shares > _NOISE)
            self.weight[sites, place] = shares.sum(axis=1)
            self.affected[sites, place] = is_notable.sum(axis=1)
        rows, items = np.nonzero((shares >= floors) & largest(effects, top))
        amount = amounts[rows, items]
        ends = amount * low[rows] + 0.0, amount * high[rows] + 0.0
        self.kept.setdefault(place, []).append(
            (items, sites[rows], amount, np.minimum(*ends), np.maximum(*ends))
        )


def _largest_rows(
    parts: list[Sequence[NDArray[np.generic]]], label: pa.Scalar, top: int | None
) -> pa.Table:
    """Each block of sites has kept its own largest; these are the largest of all."""
    items, sites, amounts, low, high = map(np.concatenate, zip(*parts, strict=True))
    order = np.lexsort((sites, -np.maximum(-low, high), items))
    if top is not None:
        order = order[np.arange(len(order)) - np.searchsorted(items[order], items[order]) < top]
    columns = {"item_key": items, "site_key": sites, "amount": amounts, "low": low, "high": high}
    rows = {name: cells[order] for name, cells in columns.items()}
    return pa.table({**rows, "indicator": pa.repeat(label, len(order))})
