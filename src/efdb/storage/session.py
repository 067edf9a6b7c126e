"""One open transaction on a workspace."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from itertools import count
from typing import TYPE_CHECKING, Any
from weakref import WeakSet

import duckdb

if TYPE_CHECKING:
    import pyarrow as pa

_PARAMETER_OR_QUOTE = re.compile(r"""'[^']*'|"[^"]*"|\?|\$\d+""")


def quote_name(name: str) -> str:
    """`name` as an SQL identifier."""
    return '"' + name.replace('"', '""') + '"'


def quote_text(text: str) -> str:
    """`text` as an SQL literal, for the few places that take no parameter."""
    return "'" + text.replace("'", "''").replace("\0", "") + "'"


def as_literal(value: object) -> str:
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(as_literal, value))}]"
    if isinstance(value, float):
        return f"'{value!r}'::double"
    if isinstance(value, int):
        return f"({value})"
    return "null" if value is None else quote_text(str(value))


_CONNECTIONS: WeakSet[duckdb.DuckDBPyConnection] = WeakSet()


def interrupt_queries() -> None:
    """Stops whatever the sessions of this process are running. Any thread may call it."""
    for connection in list(_CONNECTIONS):
        with suppress(duckdb.Error):
            connection.interrupt()


class Session:
    """Runs SQL with `?` parameters. Users' text goes in as parameters only."""

    def __init__(self, connection: duckdb.DuckDBPyConnection) -> None:
        self.connection = connection
        _CONNECTIONS.add(connection)

    def execute(self, query: str, *parameters: object) -> duckdb.DuckDBPyConnection:
        return self.connection.execute(query, parameters or None)

    def rows(self, query: str, *parameters: object) -> list[tuple[Any, ...]]:
        return self.execute(query, *parameters).fetchall()

    def column(self, query: str, *parameters: object) -> list[Any]:
        return [row[0] for row in self.rows(query, *parameters)]

    def value(self, query: str, *parameters: object) -> Any:
        """The first cell, or None if there is no row."""
        rows = self.rows(query, *parameters)
        return rows[0][0] if rows else None

    def relation(self, query: str, *parameters: object) -> duckdb.DuckDBPyRelation:
        """A query that runs when its rows are fetched or written.

        DuckDB runs a relation with parameters at once, and slowly, so they go in as literals.
        """
        order = count()

        def literal(found: re.Match[str]) -> str:
            if found[0][0] in "'\"":
                return found[0]
            return as_literal(parameters[next(order) if found[0] == "?" else int(found[0][1:]) - 1])

        return self.connection.sql(_PARAMETER_OR_QUOTE.sub(literal, query) if parameters else query)

    def arrow(self, query: str, *parameters: object) -> pa.Table:
        return self.relation(query, *parameters).to_arrow_table()

    def insert(self, table: str, dataset_id: int, query: str, *parameters: object) -> int:
        """Add the rows of `query` to `core.<table>`, by column name, and count them."""
        return self.value(
            f"insert into core.{quote_name(table)} by name"
            f" select {dataset_id:d} as dataset_id, * from ({query})",
            *parameters,
        )

    def insert_arrow(self, table: str, dataset_id: int, incoming_arrow_rows: pa.Table) -> int:
        """DuckDB finds the rows among this call's variables. If they were registered, it would
        hold every batch in memory until the commit."""
        self.connection.execute(
            f"insert into core.{quote_name(table)} by name"
            f" select {dataset_id:d} as dataset_id, * from incoming_arrow_rows"
        )
        return incoming_arrow_rows.num_rows

    @contextmanager
    def joining_as_written(self) -> Iterator[None]:
        """For SQL whose joins are written large side first. DuckDB cannot tell the size of one
        dataset among all, and would sometimes hash millions of rows to probe them with a few."""
        self.plan_without("join_order", "build_side_probe_side")
        yield
        self.plan_without()

    def plan_without(self, *passes: str) -> None:
        """Turns off those passes of the optimiser, if this DuckDB has them, and no others but one
        that takes longer than it saves on long chains of CTEs."""
        known = self.column("select name from duckdb_optimizers()")
        unwanted = ",".join(name for name in (*passes, "projection_pullup") if name in known)
        self.execute(f"set disabled_optimizers = {quote_text(unwanted)}")

    @contextmanager
    def registered(self, name: str, rows: pa.Table) -> Iterator[None]:
        """Let SQL read an Arrow table as `name`."""
        self.connection.register(name, rows)
        yield
        # Not after a failure: the transaction is then aborted and takes no statement.
        self.connection.unregister(name)
