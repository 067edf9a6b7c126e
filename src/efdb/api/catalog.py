"""Getting data in and out, and seeing what is there."""

from __future__ import annotations

import builtins
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from efdb.api.base import PathLike, TableT, Verbs
from efdb.errors import InputError
from efdb.messages import note
from efdb.storage import catalog


class CatalogVerbs(Verbs[TableT]):
    def ingest(
        self,
        *sources: Any,
        name: str | None = None,
        kind: str | None = None,
        format: str | None = None,
        units: Any = None,
        replace: bool = False,
        encoding: str | None = None,
        delimiter: str | None = None,
        decimal: str | None = None,
        sheet: str | None = None,
        settings: Mapping[str, str] | None = None,
    ) -> TableT:
        """Load files, folders, DataFrames or Arrow tables: all of them, or none.

        Returns a row for each new dataset.
        """
        from efdb.ingestion import ingest
        from efdb.readers.source import ReadOptions

        contents = [item for s in sources for item in (s if isinstance(s, list | tuple) else [s])]
        if not contents:
            raise InputError("Give at least one path or table to ingest.")
        if name is not None and len(contents) > 1:
            raise InputError("--name names one dataset. Ingest the files one at a time.")
        options = ReadOptions(encoding, delimiter, decimal, sheet, units, settings or {})
        with self._writing() as session:
            names: builtins.list[str] = []
            for content in contents:
                datasets = ingest(
                    session, content, options, name=name, kind=kind, format=format, replace=replace
                )
                if datasets[0].name in names:
                    raise InputError(f"Two of the files would be named '{datasets[0].name}'.")
                names += [dataset.name for dataset in datasets]
            return self._table(
                session,
                "select name, kind, format, summary from core.dataset"
                " where is_current and list_contains(?, name) order by dataset_id",
                names,
            )

    def export(
        self,
        name: str,
        output: PathLike,
        *,
        format: str | None = None,
        settings: Mapping[str, str] | None = None,
    ) -> Path:
        """Write a dataset, a view such as `v1.flow`, or a blank template. Returns the path."""
        from efdb.query import find_view
        from efdb.writers import registry
        from efdb.writers.tables import write_table

        path = Path(output)
        if name in registry.TEMPLATES:
            registry.TEMPLATES[name].write(path)
        else:
            with self._reading() as session:
                if not catalog.find(session, name) and (view := find_view(session, name)):
                    write_table(session.relation(f"from {view}"), path, name)
                else:
                    registry.export(session, catalog.get(session, name), path, format, settings)
        note(f"Wrote {path}.")
        return path

    def sql(self, query: str, *, output: PathLike | None = None, write: bool = False) -> TableT:
        """Run a query; with `write`, any statements, in one transaction.

        With `output` the rows go to that file, and the returned table is empty.
        """
        from efdb import query as ad_hoc

        opened = self._writing() if write else self._reading()
        with opened as session, ad_hoc.running(session, query, write=write) as rows:
            if output is not None:
                from efdb.writers.tables import write_table

                write_table(rows, Path(output))
                note(f"Wrote {output}.")
                rows = rows.limit(0)
            return self._fetch(rows)

    def list(self) -> TableT:
        """The datasets. `stale` says what has changed since one was computed."""
        with self._reading() as session:
            return self._table(
                session, "select name, kind, summary, stale from v1.dataset order by name"
            )

    def show(self, name: str) -> TableT:
        """A dataset's facts and provenance, or a view's columns and where they come from."""
        from efdb.describe import describe

        with self._reading() as session:
            return self._fetch(describe(session, name))

    def remove(self, name: str | Sequence[str], *, cascade: bool = False) -> TableT:
        """Remove datasets; with `cascade`, also what was made from them. Returns their names."""
        with self._writing() as session:
            names = [name] if isinstance(name, str) else name
            datasets = [catalog.get(session, each) for each in names]
            removed: builtins.list[str] = []
            # The newest first, so that a mapping goes before the list that it was made from.
            for dataset in sorted(datasets, key=lambda dataset: -dataset.id):
                if dataset.name not in removed:
                    removed += catalog.remove(session, dataset, cascade=cascade)
            return self._table(session, "select unnest(?) as removed", removed)

    def formats(self) -> TableT:
        """The formats that `ingest` reads and `export` writes, with their settings."""
        from efdb.describe import formats

        return self._fetch(formats())
