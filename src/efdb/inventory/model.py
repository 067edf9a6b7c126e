"""The matrices of a result, read from its stored working."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from efdb.errors import InputError
from efdb.inventory.factorisation import Keys, Matrix, Vectors
from efdb.inventory.supplies import Supplies, read_supplies
from efdb.storage import lookups
from efdb.storage.catalog import Dataset
from efdb.storage.queries import query
from efdb.storage.session import Session


@dataclass(frozen=True)
class Model:
    """Items are numbered by core.output.item_key, and sites by core.applied_factor.site_key."""

    item_ids: list[str]
    requirements: Matrix  # T: items by items
    emissions: Matrix  # B: sites by items
    indicators: list[str]
    factors: Vectors  # C: sites by indicators
    lows: Vectors  # the same: by how much each could fall (0 or less), and rise
    highs: Vectors
    gaps: Keys  # the sites that lack a factor
    derived: list[str]  # the scores that are sums over the indicators
    weights: Vectors  # indicators by derived scores
    is_summed: NDArray[np.bool_]  # which of those are a damage or total
    supplies: Supplies

    @property
    def direct(self) -> Vectors:
        """What each item causes by its own flows, and by what it draws from backgrounds."""
        return self.emissions.T @ self.factors + self.supplies.demands.T @ self.supplies.values


def read_model(session: Session, result: Dataset, inventory: Dataset) -> Model:
    item_ids = session.column(
        "select item_id from core.output where dataset_id = ? and item_key is not null"
        " order by item_key",
        result.id,
    )
    indicators = list(lookups.indicator_units(session, result.id))
    applied = session.execute(
        *query("inventory/factor_cells", result_id=result.id, indicators=indicators)
    ).fetchnumpy()
    sites, places = np.asarray(applied["site_key"]), np.asarray(applied["place"])
    site_count, size = int(sites.max(initial=0)) + 1, len(item_ids)

    def by_site(column: str) -> Vectors:
        values = np.zeros((site_count, len(indicators)))
        values[sites, places] = applied[column]
        return values

    derived, weights, is_summed = _sum_weights(session, result, indicators)
    keys = f"{result.id:d}, {inventory.id:d}"
    supplied = lookups.count(session, "background_item", result.id)
    demands, emissions = Matrix((supplied, size)), Matrix((site_count, size))
    if supplied:
        demands = read_matrix(session, f"impact.background_demand({keys})", demands.shape)
    if len(sites):
        emissions = read_matrix(session, f"impact.biosphere({keys})", emissions.shape)
    return Model(
        item_ids,
        read_matrix(session, f"impact.technosphere({keys})", (size, size)),
        emissions,
        indicators,
        factors=by_site("value"),
        lows=by_site("low"),
        highs=by_site("high"),
        gaps=np.unique(sites[np.asarray(applied["is_gap"])]),
        derived=derived,
        weights=weights,
        is_summed=is_summed,
        supplies=read_supplies(session, result.id, indicators, demands),
    )


def _sum_weights(
    session: Session, result: Dataset, indicators: list[str]
) -> tuple[list[str], Vectors, NDArray[np.bool_]]:
    """The derived scores, their weights on the result's own, and which are a damage or total."""
    own = {label: place for place, label in enumerate(indicators)}
    asked = (
        "select level, indicator, term, factor from v1.score_term where dataset = ? order by all"
    )
    terms = (
        session.rows(asked, result.name) if lookups.has_derived_scores(session, result.id) else []
    )
    terms = [term for term in terms if term[1] not in own and term[2] in own]
    levels = {label: level for level, label, _, _ in terms}
    places = {label: place for place, label in enumerate(levels)}
    weights = np.zeros((len(own), len(places)))
    for _, label, term, factor in terms:
        weights[own[term], places[label]] += factor
    return list(places), weights, np.isin(list(levels.values()), ("damage", "total"))


def read_matrix(session: Session, entries: str, shape: tuple[int, int]) -> Matrix:
    """Sorted first, so that repeated entries add up alike whatever the order of the file."""
    found = session.execute(f"from {entries} order by item_key, row_key, amount").fetchnumpy()
    amounts, rows, columns = (np.asarray(found[key]) for key in ("amount", "row_key", "item_key"))
    if not np.isfinite(amounts).all():
        raise InputError("An exchange per unit of output is too large for a number. Check amounts.")
    matrix = Matrix((amounts, (rows, columns)), shape=shape)
    matrix.eliminate_zeros()
    return matrix
