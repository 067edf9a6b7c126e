"""How much of a result hangs on some of its activities."""

from collections.abc import Iterable
from functools import cached_property

import numpy as np
from scipy.sparse.csgraph import dijkstra

from efdb.inventory.model import Model
from efdb.storage.queries import query
from efdb.storage.session import Session


class Reach:
    def __init__(self, session: Session, result_id: int, inventory_id: int, model: Model) -> None:
        self._session, self._model = session, model
        self._asked = query("inventory/item_keys", result_id=result_id, inventory_id=inventory_id)

    def __call__(self, labels: Iterable[str]) -> float:
        """The share of the items that have one of these in their supply chain. A label is the key
        or name of an activity, or the name of an item."""
        starts = sorted({key for label in labels for key in self._keys.get(label, ())})
        if not starts:
            return 0
        uses = abs(self._model.requirements)
        return float(np.isfinite(dijkstra(uses, indices=starts, min_only=True)).mean())

    @cached_property
    def _keys(self) -> dict[str, list[int]]:
        return dict(self._session.rows(*self._asked))
