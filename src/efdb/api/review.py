"""Reviewing a mapping."""

from collections.abc import Sequence
from pathlib import Path

from duckdb import DuckDBPyRelation

from efdb.api.base import PathLike, TableT, Verbs
from efdb.errors import InputError
from efdb.messages import note, warn
from efdb.storage import catalog
from efdb.storage.catalog import Dataset
from efdb.storage.session import Session

# Published factors are often rounded to three digits, which moves them by up to this share.
TOLERANCE = 0.005


class ReviewVerbs(Verbs[TableT]):
    def explain(
        self, mapping: str, flow: str, *, context: str | None = None, limit: int = 20
    ) -> TableT:
        """Why a source flow ended as it did: a row for each line of the explanation.

        `flow` is an id, a name, a CAS number or a part of a name, and `context` a part of a
        context. At most `limit` flows are explained; 0 means all.
        """
        from efdb.review import explanation

        if limit < 0:
            raise InputError(f"The limit is a number of flows, or 0 for all, not {limit}.")
        with self._reading() as session:
            dataset = _get(session, mapping, *explanation.MAPPING_KINDS)
            flow_ids = explanation.named_flows(session, dataset, flow, context, limit)
            explanation.work_out(session, dataset, flow_ids)
            return self._table(
                session,
                "select flow_id, name as flow, context, topic, subject, detail, target_flow_id"
                f" from {explanation.lines(dataset)}"
                " join checks.flow(matching.source_of(?)) using (flow_id)"
                " order by list_position(?, flow_id), line",
                *(dataset.id, flow_ids),
            )

    def check(
        self,
        name: str,
        *,
        only: str | Sequence[str] = (),
        skip: str | Sequence[str] = (),
        output: PathLike | None = None,
    ) -> TableT:
        """What is suspect in a list, method, mapping or rule set, errors first.

        `only` and `skip` name checks. Findings are returned, never raised.
        """
        from efdb.review import findings

        only, skip = ([names] if isinstance(names, str) else names for names in (only, skip))
        with self._reading() as session:
            findings.find(session, _get(session, name), only, skip)
            rows = session.relation(
                "select severity, check_name, flowable, len(flow_ids) as flows, detail,"
                f" flow_ids[1] as flow_id from finding {findings.IN_ORDER}"
            )
            _write(rows, output, "findings")
            return self._fetch(rows)

    def diff(
        self, a: str, b: str, *, tolerance: float = TOLERANCE, output: PathLike | None = None
    ) -> TableT:
        """What changes from one list, method or mapping to another.

        Two factors differ if they are apart by more than `tolerance` times the larger.
        """
        from efdb.review.comparison import compare

        with self._reading() as session:
            rows = compare(session, _get(session, a), _get(session, b), tolerance)
            _write(rows, output, "differences")
            return self._fetch(rows)


def _get(session: Session, name: str, *kinds: str) -> Dataset:
    dataset = catalog.get(session, name, *kinds)
    if dataset.is_computed and (changes := catalog.why_stale(session, dataset)):
        warn(f"'{name}' is out of date: {changes}. Compute it again to bring it up to date.")
    return dataset


def _write(rows: DuckDBPyRelation, output: PathLike | None, title: str) -> None:
    if output is not None:
        from efdb.writers.tables import write_table

        write_table(rows.project("*"), Path(output), title)
        note(f"Wrote {output}.")
