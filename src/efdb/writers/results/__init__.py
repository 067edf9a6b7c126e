"""Results of `assess`."""

from duckdb import DuckDBPyRelation

from efdb.storage.catalog import Dataset
from efdb.storage.session import Session
from efdb.writers.writer import Writer, of_kind, table_writer


def impact_rows(session: Session, result: Dataset) -> DuckDBPyRelation:
    return session.relation(
        "select item, location, period, unit, indicator, value, indicator_unit, level, item_id"
        " from v1.impact where result = ? order by item, location, item_id, period, indicator",
        result.name,
    )


WRITERS: list[Writer] = [
    table_writer(
        "impacts", "Impact per unit of each item", of_kind("result"), impact_rows, is_default=True
    ),
]
