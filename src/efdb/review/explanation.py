"""Why each flow of a mapping ended as it did."""

from collections.abc import Sequence
from contextlib import nullcontext

from efdb.errors import InputError, UnknownNameError, some, suggestion
from efdb.messages import counted, note, progress
from efdb.storage.catalog import Dataset
from efdb.storage.queries import Sql, query
from efdb.storage.session import Session


def work_out(session: Session, mapping: Dataset, flow_ids: Sequence[str] | None = None) -> None:
    """Fill the temporary tables `outcomes`, `rivals` and `suggestions`, for some flows or all."""
    for macro in ("outcome", "rival", "suggestion"):
        progress(f"Working out the {macro}s")
        rows = session.relation(f"from checks.{macro}(?, ?::varchar[])", mapping.id, flow_ids)
        with session.joining_as_written() if macro == "rival" else nullcontext():
            rows.query("worked_out", f"create or replace temp table {macro}s as from worked_out")


def lines(mapping: Dataset) -> Sql:
    """The relation of checks.explanation for the flows of `work_out`."""
    return Sql(f"checks.explanation({mapping.id:d}, 'outcomes', 'rivals', 'suggestions')")


def named_flows(
    session: Session, mapping: Dataset, text: str, context: str | None, limit: int
) -> list[str]:
    """The source flows with that id, else that name or CAS number, else that in their name."""
    if not text.strip():
        raise InputError("Give the id of a flow, or a part of its name.")
    found = session.rows(
        *query("review/named_flows", mapping_id=mapping.id, text=text, context=context or "")
    )
    if not found:
        names = session.column(
            "select distinct name from core.flowable where dataset_id = matching.source_of(?)",
            mapping.id,
        )
        hint = suggestion(text, names)
        place = f" in a context with '{context}'" if context else ""
        raise UnknownNameError(
            f"No source flow of '{mapping.name}'{place} has '{text}' as its id or in its name."
            + (hint if "mean" in hint else "")
        )
    nearest = [flow_id for flow_id, _, distance in found if distance == found[0][2]]
    if found[0][2] == 1 and (others := dict.fromkeys(row[1] for row in found[len(nearest) :])):
        note(f"Also with '{text}' in the name: {some(map(repr, others))}.")
    if 0 < limit < len(nearest):
        note(
            f"Showing {limit} of {counted(len(nearest), 'flow')}. Narrow them down with --context,"
            " or pass --limit 0 for all."
        )
    return nearest[: limit or None]
