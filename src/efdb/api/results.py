"""`find`, `compare`, and `explain` of a result."""

import json
from collections.abc import Sequence
from pathlib import Path

from duckdb import DuckDBPyRelation

from efdb.api.review import current, write_rows
from efdb.errors import InputError, suggestion
from efdb.messages import counted, note
from efdb.review import items, side_by_side
from efdb.storage import catalog
from efdb.storage.catalog import Dataset
from efdb.storage.queries import query
from efdb.storage.session import Session
from efdb.tables.files import check_target, extension

KINDS = ("product", "activity", "sector", "item", "flow")


def find(
    session: Session, text: str, kind: str | None, dataset: str | None, limit: int
) -> DuckDBPyRelation:
    if not any(map(str.isalnum, text)):
        raise InputError("Give some words to search for.")
    if kind and kind not in KINDS:
        raise InputError(f"There is no kind '{kind}' to find.{suggestion(kind, KINDS)}")
    if dataset:
        found = catalog.get(session, dataset)
        is_scored = found.properties.get("subject_kind") == "inventory"
        dataset = catalog.inputs(session, found, "subject")[0].name if is_scored else dataset
    asked = query("review/found", text=text, kind=kind, dataset=dataset)
    total = session.value(f"create or replace temp table found as {asked[0]}", *asked[1:])
    if not total:
        note(f"Nothing in the workspace has words like '{text}'.")
    elif 0 < limit < total:
        note(f"These are the best {limit} of {total:,}. Add words, or pass --limit 0 for all.")
    return session.relation(f"from found limit {limit or total:d}")


def compare(
    session: Session,
    result: str,
    texts: Sequence[str],
    indicators: Sequence[str],
    output: Path | None,
) -> DuckDBPyRelation:
    if output is not None:
        check_target(output)
    rows = side_by_side.compare(session, current(session, result, "result"), texts, indicators)
    if output is not None and extension(output) == ".html":
        from efdb.reports import comparison_page

        comparison_page.write(rows, output)
        note(f"Wrote {output}.")
    else:
        write_rows(rows, output, "comparison")
    return rows


def explain(
    session: Session,
    result: Dataset,
    text: str,
    location: str | None,
    indicator: str | None,
    depth: int,
    cutoff: float,
) -> DuckDBPyRelation:
    from efdb.inventory.explanation import Explainer, Line
    from efdb.inventory.solved import Thing

    if depth < 1 or not 0 <= cutoff <= 1:
        raise InputError("The depth is a number from 1, and the cutoff a share from 0 to 1.")
    item = items.named_item(session, result, text, location)
    scores = items.score_terms(session, result)
    label = items.named_indicator(list(scores), indicator)
    if indicator is None and len(scores) > 1:
        note(f"--indicator chooses among {counted(len(scores), 'score')}.")
    found = session.rows(
        *query(
            "explanation/score",
            result_name=result.name,
            item_id=item.item_id,
            location=item.location,
            indicator=label,
        )
    )
    if not found:
        raise InputError(f"'{item.label}' has no value for '{label}' in '{result.name}'.")
    ((value, remark),) = found
    unit, weights = scores[label]
    thing = Thing(item.name, item.location, item.unit)
    lines = Explainer(session, depth, cutoff * abs(value)).lines(
        result, item.item_id, thing, weights
    )
    root = Line("tree", 0, "score", item.name, item.location, 1, item.unit, value, value, remark)
    rows = json.dumps([vars(line) for line in (root, *lines)])
    return session.relation(
        *query("explanation/lines", json=rows, score=value, indicator=label, indicator_unit=unit)
    )
