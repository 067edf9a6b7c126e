"""The Python API. Each command of the command line is a method of `Workspace`."""

from __future__ import annotations

import os
from collections.abc import Callable, Mapping, Sequence
from contextlib import AbstractContextManager
from pathlib import Path
from typing import TYPE_CHECKING, Any, Generic, Literal, TypeVar, overload

from duckdb import DuckDBPyRelation

from efdb.errors import InputError
from efdb.storage import connection
from efdb.storage.session import Session

if TYPE_CHECKING:
    import pandas as pd
    import pyarrow as pa

TableT = TypeVar("TableT")
PathLike = str | os.PathLike[str]

# Published factors are often rounded to three digits, which moves them by up to this share.
TOLERANCE = 0.005


class Workspace(Generic[TableT]):
    """One DuckDB file. Get one from `efdb.open`.

    Each method opens the file for one transaction, so no lock is held between calls. It imports
    its work from `efdb.api` when it runs: `efdb list` must not wait for pandas.
    """

    def __init__(self, path: PathLike, fetch: Callable[[DuckDBPyRelation], TableT]) -> None:
        self.path = Path(path)
        self._fetch = fetch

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
        from efdb.api.ingestion import ingest_all
        from efdb.tables.source import ReadOptions

        options = ReadOptions(encoding, delimiter, decimal, sheet, units, settings or {})
        with self._writing() as session:
            return self._fetch(
                ingest_all(
                    session, sources, options, name=name, kind=kind, format=format, replace=replace
                )
            )

    def map(
        self,
        source: str,
        target: str,
        *,
        rules: Any = None,
        profile: str = "safe",
        conventions: Any = None,
        groups: bool = True,
        name: str | None = None,
        output: PathLike | None = None,
        format: str | None = None,
    ) -> TableT:
        """Map the flows of `source` onto a list or method, and return the coverage by step.

        `rules` is an ingested name, a path or a frame, or a list of them. `conventions` says whose
        choices to follow: `ecoinvent`, `epa`, `simapro`, or a set of your own. Without `groups`, no
        substance is put into a group. The mapping is named `SOURCE_to_TARGET` unless `name` is
        given, and replaces an earlier one of its name.
        """
        from efdb.api import mapping

        with self._writing() as session:
            return self._fetch(
                mapping.run(
                    session,
                    source,
                    target,
                    rules=rules,
                    profile=profile,
                    conventions=conventions,
                    groups=groups,
                    name=name,
                    output=_path(output),
                    format=format,
                )
            )

    def convert(
        self,
        inventory: str,
        target: str,
        *,
        name: str | None = None,
        method: str | None = None,
        rules: Any = None,
        profile: str = "safe",
        conventions: Any = None,
        groups: bool = True,
        output: PathLike | None = None,
        format: str | None = None,
        settings: Mapping[str, str] | None = None,
        log: PathLike | None = None,
    ) -> TableT:
        """Rewrite an inventory onto a flow list, and return the count of each outcome.

        `target` is that list, or a mapping onto it. The new inventory is named
        `INVENTORY_on_TARGET` unless `name` is given. `method` scores it before and after. The log
        goes to `log`, else beside `output`.
        """
        from efdb.api import conversion

        with self._writing() as session:
            return self._fetch(
                conversion.run(
                    session,
                    inventory,
                    target,
                    name=name,
                    method=method,
                    rules=rules,
                    profile=profile,
                    conventions=conventions,
                    groups=groups,
                    output=_path(output),
                    format=format,
                    settings=settings,
                    log=_path(log),
                )
            )

    def assess(
        self,
        subject: str,
        method: str,
        *,
        name: str | None = None,
        output: PathLike | None = None,
        format: str | None = None,
        origin: str | None = None,
        exchanges: str | None = None,
        factors: str | Sequence[str] = (),
        background: str | Sequence[str] = (),
        rules: Any = None,
        profile: str = "safe",
        conventions: Any = None,
        groups: bool = True,
        settings: Mapping[str, str] | None = None,
        limit: int | None = None,
    ) -> TableT:
        """Compute and store a result, and return its rows, or the first `limit` of them.

        The result is named `SUBJECT_by_METHOD` unless `name` is given. `factors` names sets of
        damage, normalisation and weighting factors; `origin` the input-output table that says
        where a driver occurs. `background` names inventories or results that supply the inputs
        of an inventory, and `exchanges` the physical flows along which to trace a mix.
        """
        from efdb.api import assessment

        with self._writing() as session:
            rows = assessment.run(
                session,
                subject,
                method,
                name=name,
                output=_path(output),
                format=format,
                origin=origin,
                exchanges=exchanges,
                rules=rules,
                profile=profile,
                conventions=conventions,
                groups=groups,
                settings=settings,
                factors=[factors] if isinstance(factors, str) else factors,
                background=_names(background),
            )
            return self._fetch(rows if limit is None else rows.limit(limit))

    def footprint(
        self,
        ledger: Any,
        *results: str | Sequence[str],
        output: PathLike | None = None,
        each: bool = False,
        by: str | Sequence[str] = (),
        period: str | None = None,
        unscored: PathLike | None = None,
        accounts: Any = None,
        concordances: Any = None,
        suggest: PathLike | None = None,
        defaults: Mapping[str, str] | None = None,
        rates: Any = None,
        price_index: Any = None,
        shared: Any = None,
        allocate_by: str | None = None,
        timezone: str | None = None,
        engine: str = "duckdb",
        master: str | None = None,
        columns: Mapping[str, str] | None = None,
        time_format: str | None = None,
        encoding: str | None = None,
        delimiter: str | None = None,
        decimal: str | None = None,
        sheet: str | None = None,
    ) -> TableT:
        """Score a ledger with results of `assess`, and return the totals of each indicator.

        `ledger` is a file, folder or pattern, a list of them, or a frame; `accounts` and `shared`
        are files or frames. `by` and `period` divide the totals. `each=True` returns one row per
        transaction and indicator instead. `output` gets those rows, or the divided totals if
        `by` or `period` is given without `each`, or a report if it ends in `.html`. What a table
        gets is not returned; its totals are. `concordances` apply after the accounts, in turn;
        `suggest` gets an accounts table with guesses. `rates` and `price_index` convert money.
        """
        from efdb.api import footprint

        chain = concordances if isinstance(concordances, list) else [concordances]
        chain = [each for each in chain if each is not None]
        request = footprint.Request(
            results=_names(*results),
            has_accounts=accounts is not None or bool(chain),
            has_shared=shared is not None,
            allocate_by=allocate_by or None,
            by=_names(by),
            period=period or None,
            timezone=timezone or None,
            engine=engine,
            master=master,
            suggests=suggest is not None,
            defaults=defaults or {},
        )
        reading = {"encoding": encoding, "delimiter": delimiter, "decimal": decimal, "sheet": sheet}
        given = {name: value for name, value in reading.items() if value}
        inputs = footprint.Inputs(
            ledger, accounts, shared, time_format, columns or {}, given, chain, rates, price_index
        )
        with (
            self._reading() as session,
            footprint.run(
                session,
                request,
                inputs,
                each=each,
                output=_path(output),
                unscored=_path(unscored),
                suggest=_path(suggest),
            ) as rows,
        ):
            return self._fetch(rows)

    def find(
        self, text: str, *, kind: str | None = None, dataset: str | None = None, limit: int = 20
    ) -> TableT:
        """The products, activities, sectors, items and flows with those words, the best first.

        The words may be in any order and have a typing error. A `limit` of 0 gives all.
        """
        from efdb.api import results

        with self._reading() as session:
            return self._fetch(results.find(session, text, kind, dataset, limit))

    def explain(
        self,
        mapping: str,
        flow: str,
        *,
        context: str | None = None,
        limit: int = 20,
        indicator: str | None = None,
        depth: int = 3,
        cutoff: float = 0.03,
    ) -> TableT:
        """Why a flow has its match, or an item its score: a row for each line of the explanation.

        In a mapping, `flow` is an id, a name, a CAS number or a part of a name, and `context` a
        part of a context. At most `limit` flows are explained; 0 means all.

        If `mapping` names a result, `flow` is an item and `context` its location. The tree goes
        `depth` levels down, and parts below the share `cutoff` of the score are added up.
        """
        from efdb.api import results, review

        with self._reading() as session:
            dataset = review.explained(session, mapping)
            if dataset.kind != "result":
                return self._fetch(review.explain(session, dataset, flow, context, limit))
            return self._fetch(
                results.explain(session, dataset, flow, context, indicator, depth, cutoff)
            )

    def compare(
        self,
        result: str,
        *items: str | Sequence[str],
        indicator: str | Sequence[str] = (),
        output: PathLike | None = None,
    ) -> TableT:
        """A row for each indicator and item, with the other items whose ranges overlap its own.

        `OTHER:ITEM` is an item of another result. An `output` in `.html` gets charts.
        """
        from efdb.api import results

        with self._reading() as session:
            return self._fetch(
                results.compare(session, result, _names(*items), _names(indicator), _path(output))
            )

    def check(
        self,
        name: str,
        *,
        only: str | Sequence[str] = (),
        skip: str | Sequence[str] = (),
        output: PathLike | None = None,
    ) -> TableT:
        """What is suspect in a list, method, mapping or rule set, errors first.

        `only` and `skip` name checks. Findings are returned, never raised.
        """
        from efdb.api import review

        with self._reading() as session:
            return self._fetch(
                review.check(session, name, _names(only), _names(skip), _path(output))
            )

    def diff(
        self, a: str, b: str, *, tolerance: float = TOLERANCE, output: PathLike | None = None
    ) -> TableT:
        """What changes from one list, method or mapping to another.

        Two factors differ if they are apart by more than `tolerance` times the larger.
        """
        from efdb.api import review

        with self._reading() as session:
            return self._fetch(review.diff(session, a, b, tolerance, _path(output)))

    def export(
        self,
        name: str,
        output: PathLike,
        *,
        format: str | None = None,
        settings: Mapping[str, str] | None = None,
    ) -> Path:
        """Write a dataset, a view such as `v1.flow`, or a blank template. Returns the path."""
        from efdb.api.export import export

        export(self.path, name, Path(output), format, settings)
        return Path(output)

    def sql(self, query: str, *, output: PathLike | None = None, write: bool = False) -> TableT:
        """Run a query; with `write`, any statements, in one transaction.

        With `output` the rows go to that file, and the returned table is empty.
        """
        from efdb.api.query import running, saved

        opened = self._writing() if write else self._reading()
        with opened as session, running(session, query, write=write) as rows:
            return self._fetch(rows if output is None else saved(rows, Path(output)))

    def list(self) -> TableT:
        """The datasets. `stale` says what has changed since one was computed."""
        from efdb.api import catalog

        with self._reading() as session:
            return self._fetch(catalog.listing(session))

    def show(self, name: str) -> TableT:
        """A dataset's facts and provenance, or a view's columns and where they come from."""
        from efdb.api import describe

        with self._reading() as session:
            return self._fetch(describe.describe(session, name))

    def remove(self, name: str | Sequence[str], *, cascade: bool = False) -> TableT:
        """Remove datasets; with `cascade`, also what was made from them. Returns their names."""
        from efdb.api import catalog

        with self._writing() as session:
            return self._fetch(catalog.remove(session, _names(name), cascade=cascade))

    def formats(self) -> TableT:
        """The formats that `ingest` reads and `export` writes, with their settings."""
        from efdb.api import describe

        return self._fetch(describe.formats())

    def demo(
        self,
        folder: PathLike = "efdb-demo",
        *,
        on_command: Callable[[str], None] = print,
        on_result: Callable[[TableT], None] = print,
    ) -> TableT:
        """Map an example method onto an example list, and return the factors.

        The example files, the output and a workspace of the demo's own go into `folder`.
        """
        from efdb.api import demo

        return demo.run(
            type(self)(Path(folder) / "demo.duckdb", self._fetch), on_command, on_result
        )

    def __repr__(self) -> str:
        return f"efdb.open({str(self.path)!r})"

    def __enter__(self) -> Workspace[TableT]:
        return self

    def __exit__(self, *exception: object) -> None:
        """Nothing is held open between calls."""

    def _reading(self) -> AbstractContextManager[Session]:
        return connection.reading(self.path)

    def _writing(self) -> AbstractContextManager[Session]:
        return connection.writing(self.path)


def _path(path: PathLike | None) -> Path | None:
    return None if path is None else Path(path)


def _names(*groups: str | Sequence[str]) -> list[str]:
    """Names given alone or in lists, each once."""
    names = (name for group in groups for name in ([group] if isinstance(group, str) else group))
    return list(dict.fromkeys(names))


def default_path() -> str:
    return os.environ.get("EFDB_DB") or "efdb.duckdb"


@overload
def open(
    path: PathLike | None = None, *, tables: Literal["pandas"] = "pandas"
) -> Workspace[pd.DataFrame]: ...
@overload
def open(path: PathLike | None = None, *, tables: Literal["arrow"]) -> Workspace[pa.Table]: ...
def open(path: PathLike | None = None, *, tables: str = "pandas") -> Workspace[Any]:
    """The workspace at `path`, else at `$EFDB_DB`, else at `./efdb.duckdb`.

    The file is created by the first call that writes. Methods return pandas DataFrames, or Arrow
    tables with `tables="arrow"`.
    """
    if tables not in ("pandas", "arrow"):
        raise InputError(f"tables is 'pandas' or 'arrow', not '{tables}'.")
    return Workspace(
        os.path.abspath(path or default_path()),  # noqa: PTH100 (a symlink keeps its name)
        lambda rows: rows.df() if tables == "pandas" else rows.to_arrow_table(),
    )
