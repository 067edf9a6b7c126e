"""Which stored columns each column of a view comes from."""

import logging
from typing import Any

import sqlglot
from sqlglot import exp
from sqlglot.lineage import lineage

from efdb.storage import logic
from efdb.storage.session import Session


def column_sources(session: Session, view: str) -> dict[str, list[str]]:
    """By column, the `schema.table.column` that the view reads for it. Empty for a table."""
    file = logic.bundled_files().get(view)
    if file is None or file.object_type != "view":
        return {}
    schema: dict[str, Any] = {}
    for owner, table, column in session.rows(
        "select schema_name, table_name, column_name from duckdb_columns()"
        " where not internal order by column_index"
    ):
        schema.setdefault(owner, {}).setdefault(table, {})[column] = "unknown"
    # sqlglot logs each function that it does not know.
    logging.getLogger("sqlglot").setLevel(logging.ERROR)
    try:
        created = sqlglot.parse(file.text, read="duckdb")[0]
        assert created is not None
        nodes = lineage(None, created.expression, schema, dialect="duckdb")
    except sqlglot.errors.SqlglotError:
        # It cannot follow all of DuckDB's syntax; the objects that the file names are known.
        owner, table = view.split(".")
        named = sorted(f"{name}.*" for name in logic.dependencies(view))
        return dict.fromkeys(schema[owner][table], named)
    return {
        column: sorted(
            {
                f"{node.expression.db}.{node.expression.name}.{exp.to_column(node.name).name}"
                for node in root.walk()
                if isinstance(node.expression, exp.Table) and node.expression.db
            }
        )
        for column, root in nodes.items()
    }
