"""One HTML page about a mapping: coverage, findings, and every row with its explanation."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

from efdb.formats.common.flows.links import list_names
from efdb.formats.common.writer import Export
from efdb.messages import progress
from efdb.reports.page import write_page
from efdb.review import explanation, findings, stakes
from efdb.storage import catalog
from efdb.storage.catalog import Dataset
from efdb.storage.queries import Sql, query
from efdb.storage.session import Session
from efdb.tables.files import check_target

_COLOURS = {
    "mapped": "#1f6f5c",
    "split": "#63b39c",
    "unconvertible": "#8e6bbf",
    "ambiguous": "#e0a030",
    "blocked": "#5d6875",
    "unmapped": "#c9cfd6",
}
_CHARTED_CONTEXTS = 20
_CANDIDATES_PER_FLOW = 10


def write(export: Export) -> None:
    session, mapping = export.session, export.dataset
    check_target(export.path)
    inventory = stakes.weigh(session, mapping, export.settings["inventory"])
    findings.find(session, mapping)
    explanation.work_out(session, mapping)
    progress("Writing the report")
    session.execute(*query("reports/fill_report_row"))
    flows = session.rows(*query("reports/flows_by_step"))
    totals = _totals([(status, number) for status, _, _, number in flows])
    source, target = list_names(export)
    charts = {
        "by-step": _bars([(step, status, n) for status, step, _, n in flows]),
        "by-context": _bars([(place, status, n) for status, _, place, n in flows]),
    }
    write_page(
        export.path,
        "mapping_page",
        mapping.name,
        _script_data(session, mapping) | {"coverage": charts},
        source=source,
        target=target,
        inventory=inventory and inventory.name,
        profile=mapping.properties.get("profile"),
        stale=catalog.why_stale(session, mapping),
        flow_count=totals.total(),
        totals={status: totals[status] for status in _COLOURS if totals[status]},
        colours=_COLOURS,
        confidences=session.rows(
            "select confidence, count(distinct source_flow_id) from core.match where dataset_id = ?"
            " and is_main and confidence is not null group by all order by all",
            mapping.id,
        ),
    )


def _totals(counts: Sequence[tuple[Any, int]]) -> Counter[Any]:
    totals: Counter[Any] = Counter()
    for key, number in counts:
        totals[key] += number
    return totals


def _bars(counts: Sequence[tuple[str, str, int]]) -> list[dict[str, Any]]:
    sizes = _totals([(label, number) for label, _, number in counts])
    order = [label for label, _ in sizes.most_common(_CHARTED_CONTEXTS)]
    rest = f"({len(sizes) - len(order):,} more)"
    cells = _totals([((label if label in order else rest, s), n) for label, s, n in counts])
    bars = []
    for label in [*order, *[rest] * (len(sizes) > len(order))]:
        parts = [{"value": cells[label, status], "colour": c} for status, c in _COLOURS.items()]
        total = sum(cells[label, status] for status in _COLOURS)
        bars.append({"name": label or "(none)", "value": total, "parts": parts})
    return bars


def _script_data(session: Session, mapping: Dataset) -> dict[str, Any]:
    """Each column is its distinct texts and an index into them for each row."""
    lines = query(
        "reports/explanation_lines",
        lines=explanation.lines(mapping),
        most_candidates=_CANDIDATES_PER_FLOW,
    )
    found = session.rows(*query("reports/findings_with_flows", in_order=Sql(findings.IN_ORDER)))
    keys = ("severity", "check", "flowable", "detail", "flows")
    return {
        "rows": _columns(session, "from report_row"),
        "lines": _columns(session, *lines),
        "mostCandidates": _CANDIDATES_PER_FLOW,
        "findings": [dict(zip(keys, finding, strict=True)) for finding in found],
    }


def _columns(session: Session, text: str, *parameters: object) -> dict[str, Any]:
    import pyarrow.compute as pc

    table = session.relation(text, *parameters).to_arrow_table()
    columns: dict[str, Any] = {"flow": table["flow"].to_numpy().tolist()}
    for name in table.column_names[1:]:
        coded = pc.fill_null(table[name].combine_chunks(), "").dictionary_encode()
        columns[name] = {
            "texts": coded.dictionary.to_pylist(),
            "codes": coded.indices.to_numpy().tolist(),
        }
    return columns
