"""What the scores of a model leave open because those of its backgrounds do."""

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from efdb.inventory.factorisation import Vectors
from efdb.inventory.model import Model
from efdb.inventory.supplies import COUNTS
from efdb.inventory.system import System
from efdb.inventory.trace import blocks


class Inherited:
    """Each array has a row for each item, and a column for each indicator."""

    def __init__(self, model: Model, system: System) -> None:
        self._model, supplies = model, model.supplies
        shape = (system.size, len(model.indicators))
        self.low, self.high, self.missed = np.zeros((3, *shape))
        self._is_range_unknown = np.zeros(shape, bool)
        self._lacks = {source: np.zeros(shape, bool) for source in sorted({*supplies.sources})}
        self.counts = {name: np.zeros(system.size, np.int64) for name in COUNTS}
        for source, lacks in self._lacks.items():
            # The supply chains within one background overlap, so only the largest count is sure.
            most = {name: np.zeros(system.size, np.int64) for name in COUNTS}
            for keys in blocks(np.flatnonzero(np.array(supplies.sources) == source), system.size):
                amounts = system.embodied(supplies.demands[keys].T.toarray())
                up, down, is_used = amounts.clip(min=0), amounts.clip(max=0), amounts != 0
                self.low += up @ supplies.lows[keys] + down @ supplies.highs[keys]
                self.high += up @ supplies.highs[keys] + down @ supplies.lows[keys]
                self.missed += (up - down) @ supplies.missed[keys]
                lacks |= is_used @ ~supplies.is_whole[keys]
                self._is_range_unknown |= is_used @ supplies.is_range_unknown[keys]
                for name, counts in supplies.counts.items():
                    most[name] = np.maximum(most[name], (is_used * counts[keys]).max(axis=1))
            for name in COUNTS:
                self.counts[name] += most[name]

    def lack_rows(self) -> pa.Table:
        """For core.score_lack. A derived score lacks what its terms do."""
        model = self._model
        terms: Vectors = np.hstack([np.eye(len(model.indicators)), model.weights])
        is_term, labels = terms != 0, [*model.indicators, *model.derived]
        is_open = self._is_range_unknown @ is_term
        is_short: NDArray[np.bool_] = np.any([lacks @ is_term for lacks in self._lacks.values()], 0)
        items, places = np.nonzero(is_open | is_short)
        lacking = [
            "; ".join(
                f"{model.indicators[term]} of {source}"
                for source, lacks in self._lacks.items()
                for term in np.flatnonzero(lacks[item] & is_term[:, place])
            )
            or None
            for item, place in zip(items, places, strict=True)
        ]
        return pa.table(
            {
                "item_id": pa.array(model.item_ids).take(items),
                "indicator": pa.array(labels).take(places),
                "lacks": pa.array(lacking, pa.string()),
                "is_range_unknown": is_open[items, places],
            }
        )
