"""One run of `footprint`, from transactions to tables.

The engine reads the ledger once into a tally. DuckDB matches the tally's distinct keys to factors,
and the engine scores the tally with them for the totals. Only to give each transaction does it
read the ledger again. Nothing is written to the workspace.
"""

from dataclasses import replace
from typing import Any

import duckdb
from duckdb import DuckDBPyRelation

from efdb.ledger import findings, shapes
from efdb.ledger.engines.duck import DuckEngine
from efdb.ledger.engines.engine import Engine, Rows
from efdb.ledger.factors import Factors
from efdb.ledger.queries import query
from efdb.ledger.request import Request
from efdb.ledger.rows import PlainText, Transactions, define_rows
from efdb.ledger.tally import tally
from efdb.messages import progress
from efdb.storage.session import Session

# Sorting more lines than this would stop them from streaming.
MOST_SORTED_LINES = 2_000_000


class Footprint:
    """The tables of a scored ledger. They last as long as its engine."""

    def __init__(
        self, session: Session, engine: Engine, request: Request, factors: Factors
    ) -> None:
        self._factors = factors
        self._session, self._engine, self.request = session, engine, request
        self.findings = findings.gather(session, engine, request)
        self._has_lines = False

    @property
    def has_values(self) -> bool:
        return bool(self._session.value("select count(value) from total"))

    def totals(self) -> Rows:
        """Divided as the request asks."""
        return Rows(DuckEngine(self._session), shapes.totals(self.request))

    def undivided_totals(self) -> Rows:
        whole = replace(self.request, by=(), period=None)
        return Rows(DuckEngine(self._session), shapes.totals(whole, f"({query('undivided')})"))

    def lines(self, *, in_any_order: bool = False) -> Rows:
        """A row per transaction and indicator. `in_any_order` streams those too many to sort."""
        self._define_lines()
        indicators = self._session.value("select count(*) from indicator")
        is_sorted = self.findings.transactions * indicators <= MOST_SORTED_LINES
        if in_any_order:
            self._session.execute("set preserve_insertion_order = ?", is_sorted)
        return Rows(
            self._engine,
            shapes.lines(
                self.request, is_sorted=is_sorted, has_money_steps=self._factors.has_money_steps
            ),
        )

    def unscored(self) -> Rows:
        self._define_lines()
        self._engine.broadcast("burden_gap")
        self._engine.define("unscored", query("unscored"))
        is_sorted = self.findings.unscored <= MOST_SORTED_LINES
        return Rows(self._engine, shapes.unscored(is_sorted=is_sorted))

    def suggestions(self, first_concordance: int) -> list[dict[str, Any]]:
        """Rows of an accounts table, for the names that are neither items nor accounts."""
        from efdb.ledger.suggestions import Suggestions

        titles = self._session.rows(query("item_title"))
        guesses = Suggestions(dict(titles), self._factors.accounts, first_concordance)
        return list(guesses.rows(self._session.rows(query("unknown_account"))))

    def summary(self, name: str) -> DuckDBPyRelation:
        """A table of `sql/ledger/report/`. `bar` needs a run `with_item_totals`."""
        return self._session.relation(query(name))

    def _define_lines(self) -> None:
        if not self._has_lines:
            _score(self._engine, "entry")
            self._engine.define("line", query("line"))
            self._has_lines = True


def tally_in_place(
    session: Session, engine: Engine, request: Request, factors: Factors, text: PlainText
) -> bool:
    """Whether that worked. It serves for totals alone."""
    progress("Reading the ledger")
    engine.define("ledger_row", text.query)
    try:
        return tally(session, engine, request, factors.variables, None, text)
    except (duckdb.InvalidInputException, duckdb.ConversionException):
        return False


def tally_rows(
    session: Session, engine: Engine, request: Request, factors: Factors, rows: Transactions
) -> None:
    time_kind = define_rows(engine, rows, request, reads_time=factors.reads_time)
    progress("Reading the ledger")
    tally(session, engine, request, factors.variables, time_kind)


def score(
    session: Session, engine: Engine, request: Request, factors: Factors, *, with_item_totals: bool
) -> Footprint:
    """Once the ledger has been tallied."""
    progress("Matching factors")
    factors.match()
    engine.broadcast("key_match", "indicator", "rate", "span_rate", "unallocated")
    _score(engine, "tally")
    for name in ("total", "gap_total", *(["item_total"] if with_item_totals else [])):
        engine.collect(name, query(name))
    return Footprint(session, engine, request, factors)


def _score(engine: Engine, postings: str) -> None:
    engine.define("posting", f"select * from {postings}")
    for name in ("matched", "score"):
        engine.define(name, query(name))
