"""Footprints of transactions."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from efdb.api.base import PathLike, TableT, Verbs


class LedgerVerbs(Verbs[TableT]):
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
        gets is not returned; its totals are.
        """
        from efdb.ledger import run
        from efdb.ledger.request import Request

        reading = {"encoding": encoding, "delimiter": delimiter, "decimal": decimal, "sheet": sheet}
        request = Request(
            ledger=ledger,
            results=_distinct(*results),
            accounts=accounts,
            shared=shared,
            allocate_by=allocate_by or None,
            by=_distinct(by),
            period=period or None,
            timezone=timezone or None,
            time_format=time_format,
            columns=columns or {},
            read_options={name: value for name, value in reading.items() if value},
            each=each,
            output=None if output is None else Path(output),
            unscored=None if unscored is None else Path(unscored),
            engine=engine,
            master=master,
        )
        with self._reading() as session, run.footprint(session, request) as rows:
            return self._fetch(rows)


def _distinct(*groups: str | Sequence[str]) -> list[str]:
    names = (name for group in groups for name in ([group] if isinstance(group, str) else group))
    return list(dict.fromkeys(names))
