"""`explain`, `check` and `diff`."""

from collections.abc import Sequence
from pathlib import Path

from duckdb import DuckDBPyRelation

from efdb.errors import InputError
from efdb.mapping.kinds import MAPPING_KINDS
from efdb.messages import note, warn
from efdb.review import explanation, findings
from efdb.review.comparison import compare
from efdb.storage import catalog
from efdb.storage.catalog import Dataset
from efdb.storage.queries import query
from efdb.storage.session import Session


def explained(session: Session, name: str) -> Dataset:
    return current(session, name, *MAPPING_KINDS, "result")


def explain(
    session: Session, dataset: Dataset, flow: str, context: str | None, limit: int
) -> DuckDBPyRelation:
    if limit < 0:
        raise InputError(f"The limit is a number of flows, or 0 for all, not {limit}.")
    flow_ids = explanation.named_flows(session, dataset, flow, context, limit)
    explanation.work_out(session, dataset, flow_ids)
    return session.relation(
        *query(
            "review/explanation",
            lines=explanation.lines(dataset),
            dataset_id=dataset.id,
            flow_ids=flow_ids,
        )
    )


def check(
    session: Session, name: str, only: Sequence[str], skip: Sequence[str], output: Path | None
) -> DuckDBPyRelation:
    findings.find(session, current(session, name), only, skip)
    rows = session.relation(
        "select severity, check_name, flowable, len(flow_ids) as flows, detail,"
        f" flow_ids[1] as flow_id from finding {findings.IN_ORDER}"
    )
    write_rows(rows, output, "findings")
    return rows


def diff(
    session: Session, a: str, b: str, tolerance: float, output: Path | None
) -> DuckDBPyRelation:
    rows = compare(session, current(session, a), current(session, b), tolerance)
    write_rows(rows, output, "differences")
    return rows


def current(session: Session, name: str, *kinds: str) -> Dataset:
    """The dataset of that name, with a warning if it is out of date."""
    dataset = catalog.get(session, name, *kinds)
    if dataset.is_computed and (changes := catalog.why_stale(session, dataset)):
        warn(f"'{name}' is out of date: {changes}. Compute it again to bring it up to date.")
    return dataset


def write_rows(rows: DuckDBPyRelation, output: Path | None, title: str) -> None:
    if output is not None:
        from efdb.tables.writing import write_table

        write_table(rows.project("*"), output, title)
        note(f"Wrote {output}.")
