"""What lies behind the scores: contributions, and the amounts of flows without a factor."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import compress

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from efdb.errors import InputError, suggestion
from efdb.inventory.factorisation import Keys, Vectors
from efdb.inventory.model import Model
from efdb.inventory.system import System, unit_demands
from efdb.messages import note
from efdb.storage.catalog import Dataset
from efdb.storage.queries import query
from efdb.storage.session import Session

# Up to this size every item is traced unasked. Each costs a solve and some thousand rows.
SMALL = 1000
_CELLS_PER_BLOCK = 2_000_000
# Below this fraction of the largest term, an amount is rounding left by the solver.
_NOISE = 1e-15


def top_count(setting: str) -> int | None:
    if setting == "all":
        return None
    if not (setting.isascii() and setting.isdigit() and int(setting)):
        raise InputError(f"'top' cannot be '{setting}'. Give a whole number from 1, or all.")
    return int(setting)


def chosen_items(session: Session, result: Dataset, setting: str) -> Keys:
    items = session.rows(*query("inventory/made_items", result_id=result.id))
    if setting == "auto" and len(items) > SMALL:
        note(
            f"Contributions are not traced for over {SMALL:,} items unasked. Choose some with"
            " --set trace=NAME, or pass --set trace=all."
        )
        setting = "none"
    if setting in ("auto", "all", "none"):
        return np.array([item[0] for item in items if setting != "none"], np.intp)
    keys: dict[str, set[int]] = {}
    for key, *labels in items:
        for label in (*labels, labels[0].rpartition(" | ")[0]):
            keys.setdefault(label.casefold(), set()).add(key)
    # A name may itself hold a semicolon.
    wanted = [setting] if setting.casefold() in keys else [w.strip() for w in setting.split(";")]
    for word in wanted:
        if not word or word.casefold() not in keys:
            hint = suggestion(word, (item[1] for item in items))
            raise InputError(f"There is no item '{word}' to trace.{hint}")
    return np.array(sorted({key for word in wanted for key in keys[word.casefold()]}), np.intp)


def store(
    session: Session, result: Dataset, model: Model, system: System, traced: Keys, top: int | None
) -> None:
    def insert(table: str, parts: Iterator[pa.Table]) -> None:
        for rows in parts:
            session.insert_arrow(table, result.id, rows)

    # An endpoint, normalised or weighted score only rescales one that is traced.
    weights = model.weights[:, model.is_summed]
    values = model.supplies.values
    summed = replace(
        model,
        indicators=[*model.indicators, *compress(model.derived, model.is_summed)],
        factors=np.hstack([model.factors, model.factors @ weights]),
        supplies=replace(model.supplies, values=np.hstack([values, values @ weights])),
    )
    untraced = np.setdiff1d(np.arange(system.size), traced)
    insert("missing_amount", _missing(model, untraced, None))
    for items in blocks(traced, max(model.emissions.shape)):
        supply = system.supply(unit_demands(system.size, items))
        amounts = model.emissions @ supply
        insert("missing_amount", _missing(model, items, amounts))
        parts = list(_contributions(summed, items, supply, amounts, top))
        session.insert_arrow("item_contribution", result.id, pa.concat_tables(parts))


def blocks(keys: Keys, height: int) -> Iterator[Keys]:
    width = max(1, _CELLS_PER_BLOCK // height)
    return (keys[start : start + width] for start in range(0, len(keys), width))


def _missing(model: Model, items: Keys, amounts: Vectors | None) -> Iterator[pa.Table]:
    direct = model.emissions[model.gaps][:, items]
    if amounts is None:
        entries = direct.tocoo()
        gaps, places = entries.coords
        columns = {"direct_amount": entries.data}
    else:
        own, total = direct.toarray(), amounts[model.gaps]
        gaps, places = np.nonzero((own != 0) | (total != 0))
        columns = {"direct_amount": own[gaps, places], "amount": total[gaps, places]}
    yield pa.table({"item_key": items[places], "site_key": model.gaps[gaps], **columns})


def _contributions(
    model: Model, items: Keys, supply: Vectors, amounts: Vectors, top: int | None
) -> Iterator[pa.Table]:
    """By flow, c_f · (B x)_f; by activity, (Bᵀ c)_i · x_i. Either adds up to the score, with what
    is drawn from backgrounds."""
    drawn, direct = model.supplies.demands @ supply, model.emissions.T @ model.factors
    for kind, own_sizes, own_intensities in (
        ("flow", amounts, model.factors),
        ("activity", supply, direct),
    ):
        sizes = np.vstack([own_sizes, drawn]) if len(drawn) else own_sizes
        intensities = np.vstack([own_intensities, model.supplies.values])
        labels = np.append(np.arange(len(own_sizes)), -1 - np.arange(len(drawn)))
        for indicator, intensity in zip(model.indicators, intensities.T, strict=True):
            keys = np.flatnonzero(intensity)
            values = sizes[keys] * intensity[keys, None]
            is_kept = largest(values, top)
            rows, places = np.nonzero(is_kept)
            rest = np.where(is_kept, 0, values).sum(axis=0)
            others = np.flatnonzero(rest)
            is_rest = np.arange(len(rows) + len(others)) >= len(rows)
            blanks = np.zeros(len(others), np.intp)
            yield pa.table(
                {
                    "item_key": items[np.concatenate([places, others])],
                    "indicator": pa.repeat(indicator, len(is_rest)),
                    "kind": pa.repeat(kind, len(is_rest)),
                    "contributor_key": pa.array(
                        np.append(labels[keys[rows]], blanks), mask=is_rest
                    ),
                    "amount": pa.array(np.append(sizes[keys[rows], places], blanks), mask=is_rest),
                    "value": np.append(values[rows, places], rest[others]),
                }
            )


def largest(values: Vectors, top: int | None) -> NDArray[np.bool_]:
    """Marks the `top` entries of each column by size, and any that tie with the last of them."""
    sizes = np.abs(values)
    is_kept = sizes > _NOISE * sizes.max(axis=0, initial=0)
    if top is not None and top < len(sizes):
        is_kept &= sizes >= np.partition(sizes, -top, axis=0)[-top]
    return is_kept
