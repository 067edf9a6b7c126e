"""What a model draws from its backgrounds: G, and the scores H of those items.

The model's scores are A⁻ᵀ (Bᵀ C + Gᵀ H), so a background is never solved again.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from efdb.inventory.factorisation import Matrix, Vectors
from efdb.messages import note
from efdb.storage.queries import query
from efdb.storage.session import Session

COUNTS = ("flows_without_factor", "unlinked_inputs")


@dataclass(frozen=True)
class Supplies:
    """Rows are numbered by core.background_item.background_key."""

    demands: Matrix  # G: supplies by items
    sources: list[str]  # the name of each one's background
    values: Vectors  # H: supplies by indicators
    lows: Vectors  # the same: by how much each could fall (0 or less), rise, and have missed
    highs: Vectors
    missed: Vectors
    is_whole: NDArray[np.bool_]  # false where the background has no value, or says that it lacks
    is_range_unknown: NDArray[np.bool_]
    counts: dict[str, NDArray[np.int64]]
    means: list[str]  # the backgrounds whose values are a mean over time

    def __len__(self) -> int:
        return len(self.sources)

    def report(self) -> None:
        for name in self.means:
            note(f"From '{name}', the mean over all its periods is taken.")


def read_supplies(
    session: Session, result_id: int, indicators: list[str], demands: Matrix
) -> Supplies:
    size = demands.shape[0]
    values, lows, highs, missed = np.zeros((4, size, len(indicators)))
    is_whole, is_range_unknown = np.zeros((2, size, len(indicators)), bool)
    counts = {name: np.zeros(size, np.int64) for name in COUNTS}
    sources, means = [""] * size, []
    for background_id, name, keys, item_ids in _backgrounds(session, result_id) if size else ():
        found = session.execute(
            *query(
                "background/scores",
                result_id=result_id,
                background_id=background_id,
                background_name=name,
                item_ids=item_ids,
                indicators=indicators,
            )
        ).fetchnumpy()
        cells = np.asarray(found["background_key"]), np.asarray(found["place"])
        for array, column in (
            (values, "value"),
            (lows, "low"),
            (highs, "high"),
            (missed, "missed"),
        ):
            array[cells] = found[column]
        is_whole[cells], is_range_unknown[cells] = found["is_whole"], ~found["has_range"]
        for column, array in counts.items():
            np.maximum.at(array, cells[0], found[column])
        for key in keys:
            sources[key] = name
        means += [name] * bool(np.any(found["periods"] > 1))
    return Supplies(
        demands, sources, values, lows, highs, missed, is_whole, is_range_unknown, counts, means
    )


def _backgrounds(session: Session, result_id: int) -> list[tuple[int, str, list[int], list[str]]]:
    return session.rows(
        "select result_id, name, list(background_key), list(item_id) from core.background_item as i"
        " join core.dataset on result_id = dataset.dataset_id where i.dataset_id = ? group by all",
        result_id,
    )
