"""The linked and allocated system of a result as frames, with the matrices A, B and G_act."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from typing import Any

from efdb.formats.common.writer import Export
from efdb.formats.frames import facts
from efdb.formats.frames.folder import Rows, write_tables
from efdb.formats.frames.list_writer import query_rows, stressors
from efdb.messages import warn
from efdb.storage.catalog import Dataset
from efdb.storage.queries import query, subquery

_ROWS_AT_ONCE = 200


def is_solved_inventory(dataset: Dataset) -> bool:
    return dataset.kind == "result" and dataset.properties.get("subject_kind") == "inventory"


def write(export: Export) -> None:
    """Each column is one unit of an item, so that G_act = B A⁻¹."""
    from scipy import sparse

    from efdb.inventory.model import read_matrix
    from efdb.inventory.system import System

    session, result = export.session, export.dataset.id
    if backgrounds := export.dataset.properties.get("backgrounds"):
        warn(f"The matrices hold the model alone, without what it draws from {backgrounds}.")
    inventory = session.value(
        "select input_id from core.dataset_input where dataset_id = ? and role = 'subject'", result
    )
    items = session.column(
        "select item_id from core.output"
        " where dataset_id = ? and item_key is not null order by item_key",
        result,
    )
    exchanges = subquery("frames/placed_exchanges", result=result, inventory=inventory)
    rows = session.rows(f"select distinct label, flow_id, place from {exchanges} order by label")
    flows = [label for label, _, _ in rows]
    size = len(items)
    requirements = read_matrix(session, f"impact.technosphere({result}, {inventory})", (size, size))
    emitted = subquery(
        "frames/allocated_flows", exchanges=exchanges, result=result, inventory=inventory
    )
    a = sparse.csr_array(sparse.eye_array(size) - requirements)
    b = sparse.csr_array(read_matrix(session, emitted, (len(flows), size)))
    system = System(requirements)
    tables = {
        "products": query_rows(
            session,
            *query(
                "frames/solved_products",
                columns=facts.selected(facts.PRODUCT),
                result=result,
                inventory=inventory,
            ),
        ),
        "activities": query_rows(
            session,
            *query(
                "frames/solved_activities",
                columns=facts.selected(facts.ACTIVITY_IDS | facts.ACTIVITY),
                result=result,
                inventory=inventory,
            ),
        ),
        "STR": _with_places(stressors(session, inventory), rows),
        "A": _dense("index", items, items, lambda part: a[part].toarray()),
        "B": _dense("id", flows, items, lambda part: b[part].toarray()),
        "G_act": _dense("id", flows, items, lambda part: system.embodied(b[part].toarray().T).T),
    }
    write_tables(export.path, tables, export.settings["delimiter"], facts.OPTIONAL_FRAMES)


def _with_places(listed: Rows, rows: Sequence[Sequence[Any]]) -> Iterator[Sequence[Any]]:
    """STR, with a further row for each flow in a place."""
    header, *flows = listed
    placed = [row for row in rows if row[2]]
    further = [facts.PLACED_FLOW, facts.PLACE] if placed else []
    by_id = {flow[0]: flow for flow in flows}
    yield [*header, *further]
    yield from ([*flow, *[None] * len(further)] for flow in flows)
    yield from ([label, *by_id[flow_id][1:], flow_id, place] for label, flow_id, place in placed)


def _dense(
    corner: str, rows: Sequence[str], columns: Sequence[str], values: Callable[[slice], Any]
) -> Iterator[Sequence[Any]]:
    yield [corner, *columns]
    for start in range(0, len(rows), _ROWS_AT_ONCE):
        part = slice(start, min(start + _ROWS_AT_ONCE, len(rows)))
        for label, row in zip(rows[part], values(part), strict=True):
            yield [label, *(value or 0 for value in row.tolist())]
