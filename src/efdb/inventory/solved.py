"""A stored result, read back for explaining one of its scores."""

from collections.abc import Mapping
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from efdb.inventory.factorisation import Vectors
from efdb.inventory.model import read_model
from efdb.storage import catalog
from efdb.storage.catalog import Dataset
from efdb.storage.queries import query
from efdb.storage.session import Session


class Thing(NamedTuple):
    name: str
    place: str | None
    unit: str


class Site(NamedTuple):
    """`low` and `high` are by how much its factor could fall and rise."""

    thing: Thing
    low: float
    high: float
    doubt: str | None
    absence: str | None  # why it has no factor for any indicator


class Drawn(NamedTuple):
    result_id: int
    item_id: str
    thing: Thing


class Solved:
    """All factors and scores are those of `weights`, which sum the result's own indicators."""

    def __init__(self, session: Session, result: Dataset, weights: Mapping[str, float]) -> None:
        self._session, self.result, self.weights = session, result, weights
        inventory = catalog.inputs(session, result, "subject")[0]
        self._inventory_id = inventory.id
        self.model = model = read_model(session, result, inventory)
        summing = np.array([weights.get(label, 0.0) for label in model.indicators])
        self.factors: Vectors = model.factors @ summing
        self.drawn_scores: Vectors = model.supplies.values @ summing
        self.is_drawn_whole = np.asarray(model.supplies.is_whole[:, summing != 0].all(axis=1))
        self.keys = {item_id: key for key, item_id in enumerate(model.item_ids)}
        self.items: dict[int, Thing] = {}
        self.scores = np.zeros(len(self.keys))
        for key, *thing, score in session.rows(
            *query(
                "explanation/items",
                result_id=result.id,
                terms=[*weights],
                weights=[*weights.values()],
            )
        ):
            self.items[key], self.scores[key] = Thing(*thing), score

    @cached_property
    def sites(self) -> dict[int, Site]:
        rows = self._session.rows(*query("explanation/sites", result_id=self.result.id))
        return {key: self._site(Thing(*thing), doubts) for key, *thing, doubts in rows}

    @cached_property
    def drawn(self) -> list[Drawn]:
        rows = self._session.rows(
            "select result_id, item_id, item, location, unit from core.background_item"
            " where dataset_id = ? order by background_key",
            self.result.id,
        )
        return [Drawn(result_id, item_id, Thing(*thing)) for result_id, item_id, *thing in rows]

    @cached_property
    def unlinked(self) -> dict[int, list[tuple[Thing, float, str]]]:
        """By item: each product, its amount, and why it has no provider."""
        found: dict[int, list[tuple[Thing, float, str]]] = {}
        for key, name, unit, status, amount in self._session.rows(
            *query(
                "explanation/unlinked", result_id=self.result.id, inventory_id=self._inventory_id
            )
        ):
            reason = "no provider" if status == "unlinked" else "several providers fit equally"
            found.setdefault(key, []).append((Thing(name, None, unit), amount, reason))
        return found

    def weights_in(self, background_id: int) -> dict[str, float]:
        """The same sum, over the indicators of a background."""
        pairs = self._session.rows(
            "select indicator, counterpart, scale from core.background_indicator"
            " where dataset_id = ? and result_id = ? and counterpart is not null",
            *(self.result.id, background_id),
        )
        return {
            other: self.weights[own] * scale for own, other, scale in pairs if own in self.weights
        }

    def _site(self, thing: Thing, doubts: list[dict[str, Any]]) -> Site:
        own = [doubt for doubt in doubts if doubt["indicator"] in self.weights]
        ends = [
            sorted(self.weights[doubt["indicator"]] * (doubt[end] or 0) for end in ("low", "high"))
            for doubt in own
        ]
        reasons = dict.fromkeys(f"{doubt['kind']}: {doubt['reason']}" for doubt in own)
        absent = (_absence(doubt) for doubt in doubts if not doubt["indicator"])
        low, high = (sum(pair[side] for pair in ends) for side in (0, 1))
        return Site(thing, low, high, "; ".join(reasons) or None, next(absent, None))


def _absence(doubt: dict[str, Any]) -> str:
    is_plain = doubt["kind"] == "not characterised"
    return "the method has no factor for it" if is_plain else doubt["reason"] or doubt["kind"]
