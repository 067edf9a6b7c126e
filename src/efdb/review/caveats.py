"""Keeps all that `assess` has to say of a result, and tells the weightiest."""

import json
from collections.abc import Sequence

from efdb.messages import Caveat, counted, warn
from efdb.storage.catalog import Dataset
from efdb.storage.queries import query
from efdb.storage.session import Session

MOST_TOLD = 5


def store(session: Session, result: Dataset, caveats: Sequence[Caveat]) -> list[Caveat]:
    """Returns them in order: warnings first, and of those the ones of unknown effect."""
    ranked = sorted(
        caveats, key=lambda c: (not c.is_warning, c.effect is not None, -(c.effect or 0))
    )
    if ranked:
        rows = json.dumps([vars(caveat) for caveat in ranked])
        session.insert("caveat", result.id, *query("results/caveats", json=rows))
    return ranked


def tell(result: Dataset, ranked: Sequence[Caveat]) -> None:
    """One without a topic has been told already."""
    untold = [caveat for caveat in ranked if caveat.topic]
    warnings = sum(caveat.is_warning for caveat in untold)
    told = untold if warnings <= MOST_TOLD else untold[: MOST_TOLD - 1]
    for caveat in told:
        caveat.tell()
    if rest := untold[len(told) : warnings]:
        topics = "; ".join(dict.fromkeys(str(caveat.topic) for caveat in rest))
        warn(
            f"{counted(len(rest), 'further warning')}, by effect: {topics}."
            f" `efdb show {result.name}` has them in full."
        )
