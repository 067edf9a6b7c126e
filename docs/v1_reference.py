"""Writes docs/v1.md from the comments on the views of the schema v1."""

import tempfile
from pathlib import Path

import efdb

PAGE = Path(__file__).with_name("v1.md")
INTRODUCTION = """\
# The `v1` views

Columns may be added to these views, but are never removed or given a new meaning.
`efdb show v1.match` describes a view with its lineage. This page is made by `docs/v1_reference.py`.
"""


def render(workspace):
    columns = workspace.sql(
        "select view_name, v.comment as grain, column_name, data_type, c.comment as meaning"
        " from duckdb_views() as v join duckdb_columns() as c on table_oid = view_oid"
        " where v.schema_name = 'v1' order by view_name, column_index"
    )
    views = columns.view_name.unique()
    lines = [INTRODUCTION, " · ".join(f"[{view}](#v1{view})" for view in views)]
    for (view, grain), own in columns.groupby(["view_name", "grain"]):
        lines += [
            "",
            f"## v1.{view}",
            "",
            grain,
            "",
            "| Column | Type | Meaning |",
            "|---|---|---|",
        ]
        for column in own.itertuples():
            meaning = " ".join(column.meaning.split()).replace("|", r"\|")
            lines.append(f"| `{column.column_name}` | {column.data_type.lower()} | {meaning} |")
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        empty = efdb.open(Path(folder) / "efdb.duckdb")
        empty.sql("select 1", write=True)
        PAGE.write_text(render(empty), encoding="utf-8")
