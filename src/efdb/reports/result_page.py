"""The HTML report of a result: a ranking, and for each item its scores and what is behind them."""

from typing import Any

from efdb.formats.common.writer import Export, Writer, of_kind
from efdb.storage import catalog, lookups
from efdb.storage.catalog import Dataset
from efdb.storage.queries import query
from efdb.storage.session import Session

# What a browser still opens quickly. The page says so when it leaves something out.
MOST_SCORES = 1_000_000
MOST_CONTRIBUTIONS = 600_000
_BARS = 10
_LISTED = 25
_GAPS_PER_SCORE = 5
_MOST_GAPS = 200_000
_LEVELS = ["midpoint", "endpoint", "damage", "normalised", "weighted", "total"]


def write(export: Export) -> None:
    from efdb.reports.page import write_page

    session, result = export.session, export.dataset
    indicators = session.rows(
        *query("reports/result_indicators", result_name=result.name, levels=_LEVELS)
    )
    labels = [indicator[0] for indicator in indicators]
    items, total = _items(session, result, labels)
    parts, is_cut = _contributions(session, result, labels)
    is_inventory = result.properties.get("subject_kind") == "inventory"
    data = {
        "indicators": indicators,
        "isInventory": is_inventory,
        **items,
        **parts,
        **_gaps(session, result),
    }
    data |= _score_gaps(session, result, labels)
    write_page(
        export.path,
        "result_page",
        f"Impacts: {result.name}",
        data,
        caveats=session.column(
            "select message from v1.caveat where result = ? and severity = 'warning' order by rank",
            result.name,
        ),
        summary=lookups.listed(session, "summary", result.name),
        stale=catalog.why_stale(session, result),
        figures=_figures(
            result, total, lookups.count(session, "indicator", result.id), len(labels)
        ),
        left_out=total - len(items["items"]),
        is_cut=is_cut,
    )


def _short(number: float | None) -> float | None:
    return None if number is None else float(f"{number:.5g}")


def _items(session: Session, result: Dataset, labels: list[str]) -> tuple[dict[str, Any], int]:
    """[id, name, location, unit, period, flows without a factor, values, ranges, lacks,
    possibly missed, the scores without a range, unlinked inputs].
    """
    rows = session.rows(
        *query(
            "reports/item_scores",
            result_name=result.name,
            labels=labels,
            most_rows=MOST_SCORES // max(len(labels), 1),
        )
    )
    items = []
    texts: dict[str, int] = {}
    for *facts, scores, ranges, lacks, missed, rangeless, unlinked, _ in rows:
        values = dict(scores)
        spans = {place: [_short(low), _short(high)] for place, low, high in sorted(ranges or [])}
        gaps = {place: texts.setdefault(text, len(texts)) for place, text in sorted(lacks or [])}
        open_by = {place: _short(size) for place, size in sorted(missed or [])}
        shown = [_short(values.get(place)) for place in range(len(labels))]
        items.append([*facts, shown, spans, gaps, open_by, rangeless or [], unlinked])
    return {"items": items, "lacks": list(texts)}, rows[0][-1] if rows else 0


def _contributions(
    session: Session, result: Dataset, labels: list[str]
) -> tuple[dict[str, Any], bool]:
    """By `item_id@location` and `kind/indicator`: pairs of a place in `names` and a value."""
    rows = session.rows(
        *query(
            "reports/contribution_bars",
            result_name=result.name,
            labels=labels,
            bars=_BARS,
            most_charts=MOST_CONTRIBUTIONS // _BARS,
        )
    )
    names: dict[str, int] = {}
    parts: dict[str, dict[str, list[Any]]] = {}
    for item_id, chart, bars in rows:
        parts.setdefault(item_id, {})[chart] = [
            cell
            for name, size in bars
            for cell in (names.setdefault(name, len(names)), _short(size))
        ]
    return {"names": list(names), "parts": parts}, len(rows) == MOST_CONTRIBUTIONS // _BARS


def _gaps(session: Session, result: Dataset) -> dict[str, Any]:
    """By item id, the largest amounts without a factor, and the products without a provider."""
    flows: dict[tuple[str, ...], int] = {}
    missing: dict[str, list[Any]] = {}
    for item_id, amount, is_direct, *flow in session.rows(
        *query("reports/largest_gaps", result_name=result.name, listed=_LISTED)
    ):
        place = flows.setdefault(tuple(flow), len(flows))
        missing.setdefault(item_id, []).append([place, _short(amount), int(is_direct)])
    unlinked = session.rows(
        *query("reports/unlinked_inputs", result_name=result.name, result_id=result.id)
    )
    return {"flows": list(flows), "missing": missing, "unlinked": dict(unlinked)}


def _score_gaps(session: Session, result: Dataset, labels: list[str]) -> dict[str, Any]:
    """By item id and indicator, triples of a place in `doubts`, a fall and a rise."""
    doubts: dict[tuple[str, ...], int] = {}
    effects: dict[str, dict[int, list[Any]]] = {}
    for item_id, place, fall, rise, *doubt in session.rows(
        *query(
            "reports/score_gaps",
            result_name=result.name,
            labels=labels,
            listed=_GAPS_PER_SCORE,
            most_rows=_MOST_GAPS,
        )
    ):
        entry = [doubts.setdefault(tuple(doubt), len(doubts)), _short(fall), _short(rise)]
        effects.setdefault(item_id, {}).setdefault(place, []).append(entry)
    return {"doubts": list(doubts), "effects": effects}


def _figures(result: Dataset, items: int, indicators: int, scores: int) -> list[tuple[str, str]]:
    facts = result.properties
    figures = [(f"{items:,}", "items"), (f"{indicators:,}", "indicators")]
    if scores > indicators:
        figures.append((f"{scores - indicators:,}", "damages and other scores made from them"))
    if facts.get("subject_kind") == "inventory":
        links, flows = facts["links"], facts["flows"]
        linked = sum(number for status, number in links.items() if status.startswith("by"))
        if links:
            figures.append((f"{linked:,} of {sum(links.values()):,}", "product exchanges linked"))
        scored = flows - facts["flows_without_factor"]
        figures.append((f"{scored:,} of {flows:,}", "flows with a factor"))
        for key, words in (
            ("ambiguous_flows", "flows with an ambiguous match"),
            ("fallback_flows", "flows with a wider factor than their location's"),
        ):
            if facts[key]:
                figures.append((f"{facts[key]:,}", words))
    return figures


WRITER = Writer(
    "report",
    "A result as a page with contribution charts",
    of_kind("result"),
    write,
    [".html"],
    [".html"],
)
