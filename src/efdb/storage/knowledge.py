"""Knowledge tables: built-in rows from `data/`, beside the rows that users add."""

import csv
import json
from pathlib import Path

from efdb.storage.session import Session, quote_name


def load(session: Session, table: str, path: Path) -> None:
    """Replace the built-in rows of `table`. Lines that start with # are comments."""
    lines = path.read_text(encoding="utf-8").splitlines()
    header, *rows = csv.reader(line for line in lines if line and not line.startswith("#"))
    if ragged := [row for row in rows if len(row) != len(header)]:
        raise ValueError(f"{path.name} has {len(header)} columns, unlike its row {ragged[0]}")
    columns = ", ".join(
        f"nullif(cells[{index}], '') as {quote_name(name)}" for index, name in enumerate(header, 1)
    )
    session.execute(f"delete from {table} where is_builtin")
    # One JSON text binds far faster than thousands of Python values.
    session.execute(
        f"insert into {table} by name select true as is_builtin, {columns}"
        " from (select unnest(?::json::varchar[][]) as cells)",
        json.dumps(rows),
    )


def record_checksums(session: Session) -> None:
    """Version each table by its content, so that a user's row counts as a change."""
    tables = session.column("select name from core.logic where object_type = 'table'")
    if not tables:
        return
    contents = " union all ".join(
        f"select '{table}' as name,"
        " left(md5(coalesce(string_agg(t::varchar order by t::varchar), '')), 16) as checksum"
        f" from {table} as t"
        for table in tables
    )
    session.execute(
        f"update core.logic set checksum = fresh.checksum from ({contents}) as fresh"
        " where logic.name = fresh.name and logic.checksum != fresh.checksum"
    )
