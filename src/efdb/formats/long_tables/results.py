"""Results of `assess`."""

from collections.abc import Callable

from duckdb import DuckDBPyRelation

from efdb.formats.common.writer import Writer, of_kind, table_writer
from efdb.storage.catalog import Dataset
from efdb.storage.queries import query, subquery
from efdb.storage.session import Session


def impact_rows(session: Session, result: Dataset) -> DuckDBPyRelation:
    return session.relation(*query("exports/scores", result_name=result.name))


def _with_details(session: Session, result: Dataset) -> DuckDBPyRelation:
    """A declaration's modules, and the kind of money, are needed to read the table back."""
    details = subquery("exports/item_details", result_id=result.id)
    filled = session.relation(f"select count(columns(* exclude (item_id))) from {details}")
    names = [
        name for name, count in zip(filled.columns, filled.fetchall()[0], strict=True) if count
    ]
    if not names:
        return impact_rows(session, result)
    scores = subquery("exports/scores", result_name=result.name)
    return session.relation(
        f"select score.* exclude (place), {', '.join(names)}"
        f" from (select row_number() over () as place, * from {scores}) as score"
        f" left join {details} using (item_id) order by place"
    )


def _working(format: str, description: str, view: str, order: str) -> Writer:
    def accepts(dataset: Dataset) -> bool:
        return dataset.kind == "result" and dataset.properties.get("subject_kind") == "inventory"

    return table_writer(format, description, accepts, _rows(view, order))


def _rows(view: str, order: str) -> Callable[[Session, Dataset], DuckDBPyRelation]:
    query = f"select * exclude (result) from {view} where result = ? order by {order}"
    return lambda session, result: session.relation(query, result.name)


WRITERS: list[Writer] = [
    table_writer(
        "impacts", "Impact per unit of each item", of_kind("result"), _with_details, is_default=True
    ),
    _working(
        "contributions",
        "The flows and activities behind each score of an inventory",
        "v1.contribution",
        "item, item_id, indicator, kind, contributor_id is null, abs(value) desc, contributor_id",
    ),
    _working(
        "missing-factors",
        "The flows without a factor, for each item of an inventory",
        "v1.missing_factor",
        "item, item_id, flow, context, flow_id, location",
    ),
    _working(
        "gaps",
        "The flows that could change each score of an inventory, by effect",
        "v1.gap",
        "item, item_id, indicator, rank, kind, flow, context, flow_id, location",
    ),
    _working(
        "gap-flows",
        "The flows that could change most scores of an inventory",
        "v1.gap_flow",
        "rank",
    ),
    _working(
        "links",
        "The provider of each product exchange, or why it has none",
        "v1.link",
        "activity, activity_key, position",
    ),
]
