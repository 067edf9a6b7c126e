"""Tells which factors a result lacks or assumes. The views have each case."""

from efdb.errors import some
from efdb.inventory.gaps import NOTABLE
from efdb.messages import counted, note, warn
from efdb.storage.catalog import Dataset
from efdb.storage.queries import query
from efdb.storage.session import Session


def report(session: Session, result: Dataset) -> dict[str, int]:
    """Warns, and returns the counts for the result's properties."""
    flows, ambiguous, fallbacks = session.rows(
        *query("inventory/factor_counts", result_id=result.id)
    )[0]
    missing = (
        session.column(*query("inventory/flows_without_factor", result_id=result.id))
        if flows
        else []
    )
    _gaps(session, result, missing, flows)
    if fallbacks:
        note(
            f"A wider factor stands in for the regional one of {counted(fallbacks, 'flow')}."
            " See is_fallback in v1.applied_factor.",
            "wider factors than the regional",
        )
    return {
        "flows": flows,
        "flows_without_factor": len(missing),
        "ambiguous_flows": ambiguous,
        "fallback_flows": fallbacks,
    }


def _gaps(session: Session, result: Dataset, missing: list[str], flows: int) -> None:
    scores, ranged, lacking = session.rows(
        *query("gaps/open_scores", result_id=result.id, notable=NOTABLE)
    )[0]
    tops = session.rows(*query("gaps/top_flows", result_name=result.name)) if flows else []
    kinds = {row[0]: row[1:] for row in tops}

    def share(number: int) -> str:
        return f"{number:,} of {counted(scores, 'score')} by {NOTABLE:.0%} or more"

    if missed := kinds.get("missed"):
        effect = f", which could change {share(lacking)}" if lacking else ""
        warn(
            f"A factor was probably missed for {counted(missed[0], 'flow')}{effect}. By effect:"
            f" {'; '.join(missed[1])}. See v1.gap.",
            f"factors probably missed, such as that of {missed[1][0]}",
            lacking / scores,
        )
    sentences = []
    if doubtful := kinds.get("doubtful"):
        sentences.append(
            f"An assumption or weak evidence gives the factor of {counted(doubtful[0], 'flow')}."
            f" By effect: {'; '.join(doubtful[1])}."
        )
    if ranged:
        sentences.append(
            f"Ties and assumptions leave open {share(ranged)}; `low` and `high` give the range."
        )
    if sentences:
        changed = ranged or min(doubtful[2] if doubtful else 0, scores)
        (warn if changed else note)(" ".join(sentences), "assumed factors", changed / scores)
    if missing:
        absent = kinds.get("not characterised", (0,))[0]
        (note if missed else warn)(
            f"No factor for {len(missing):,} of {counted(flows, 'flow')}: {some(missing, 3)}."
            + (f" The method does not characterise {absent:,} of them." if absent else "")
            + " v1.missing_factor has their amounts.",
            "flows without a factor",
            0,
        )
