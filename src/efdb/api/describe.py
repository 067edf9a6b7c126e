"""What `efdb show` and `efdb formats` tell."""

from __future__ import annotations

import json
from collections.abc import Sequence
from typing import Any

import duckdb
from duckdb import DuckDBPyRelation

from efdb.api.query import find_view
from efdb.errors import UnknownNameError, suggestion
from efdb.storage import catalog, logic
from efdb.storage.catalog import Dataset
from efdb.storage.queries import query
from efdb.storage.session import Session, quote_name

_FACTS = ("name", "kind", "summary", "stale", "format", "file", "checksum", "created_at")


def describe(session: Session, name: str) -> DuckDBPyRelation:
    if dataset := catalog.find(session, name):
        return _relation(session, ["property", "value"], _dataset_facts(session, dataset))
    if view := find_view(session, name):
        header = ["column", "type", "description", "lineage"]
        return _relation(session, header, _view_facts(session, view.replace('"', "")))
    if file := logic.bundled_files().get(name):
        facts = [("name", name), ("reads", ", ".join(sorted(logic.dependencies(name))))]
        return _relation(session, ["property", "value"], [*facts, ("sql", file.text)])
    names = session.column(*query("catalog/describable_names"))
    raise UnknownNameError(f"There is no dataset or view '{name}'.{suggestion(name, names)}")


def formats() -> DuckDBPyRelation:
    from efdb.api.export import all_writers
    from efdb.formats.registry import all_readers, templates

    def settings(offered: Sequence[Any]) -> str | None:
        return "; ".join(f"{s.name}={s.default or '...'}" for s in offered) or None

    rows = [
        ("ingest", r.format, r.kind, r.description, settings(r.settings)) for r in all_readers()
    ]
    rows += [
        ("export", w.format, " ".join(w.extensions), w.description, settings(w.settings))
        for w in all_writers()
    ]
    rows += [("export", t.name, "as NAME", t.description, None) for t in templates().values()]
    header = ["command", "format", "for", "description", "settings"]
    return _relation(Session(duckdb.connect()), header, list(dict.fromkeys(rows)))


def _relation(
    session: Session, header: Sequence[str], rows: Sequence[Sequence[str | None]]
) -> DuckDBPyRelation:
    columns = ", ".join(f"cells[{i}] as {quote_name(name)}" for i, name in enumerate(header, 1))
    return session.relation(f"select {columns} from (select unnest(?::varchar[][]) as cells)", rows)


def _dataset_facts(session: Session, dataset: Dataset) -> list[tuple[str, str]]:
    cells = session.rows(f"select {', '.join(_FACTS)} from v1.dataset where name = ?", dataset.name)
    facts = [(key, str(value)) for key, value in zip(_FACTS, cells[0], strict=True) if value]
    facts += [
        (key, value if isinstance(value, str) else json.dumps(value, ensure_ascii=False))
        for key, value in dataset.properties.items()
        if value and key != "header"
    ]
    facts += session.rows(*query("catalog/inputs", dataset_name=dataset.name))
    facts += session.rows(*query("catalog/flows_by_status", dataset_name=dataset.name))
    facts += session.rows(
        "select severity, message from v1.caveat where result = ? order by rank", dataset.name
    )
    return facts + session.rows(
        "select 'indicator', concat_ws(' in ', indicator, unit) from core.indicator"
        " where dataset_id = ? order by position",
        dataset.id,
    )


def _view_facts(session: Session, view: str) -> list[tuple[str | None, ...]]:
    from efdb.storage.lineage import column_sources

    columns = session.rows(
        "select column_name, data_type, comment from duckdb_columns()"
        " where schema_name || '.' || table_name = ? order by column_index",
        view,
    )
    grain = session.value(*query("catalog/view_comment", view=view))
    sources = column_sources(session, view)
    reads = sorted({source.rpartition(".")[0] for each in sources.values() for source in each})
    return [
        ("(row)", None, grain, ", ".join(reads) or None),
        *((*column, ", ".join(sources.get(column[0], [])) or None) for column in columns),
    ]
