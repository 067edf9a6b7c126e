"""`footprint`: read a ledger, score it, and write or report what was asked for."""

import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import replace
from pathlib import Path

from duckdb import DuckDBPyRelation

from efdb.errors import InputError, OutputError
from efdb.formats.ledger_table.inputs import Inputs
from efdb.formats.ledger_table.layout import Layout
from efdb.formats.ledger_table.plain_text import plain_text
from efdb.formats.ledger_table.transactions import read_transactions
from efdb.ledger.accounts import Concordance
from efdb.ledger.engines.engine import Rows
from efdb.ledger.engines.setup import open_engine, streaming
from efdb.ledger.factors import Factors
from efdb.ledger.money import Money
from efdb.ledger.request import Request
from efdb.ledger.run import Footprint, score, tally_in_place, tally_rows
from efdb.messages import counted, note, progress, warn
from efdb.storage.session import Session
from efdb.tables.files import check_target, extension
from efdb.tables.writing import check_extension, write_table

__all__ = ["Inputs", "Request", "run"]


@contextmanager
def run(
    session: Session,
    request: Request,
    inputs: Inputs,
    *,
    each: bool,
    output: Path | None,
    unscored: Path | None,
    suggest: Path | None,
) -> Iterator[DuckDBPyRelation]:
    """Writes what was asked for, and gives the totals, or with `each` the lines, to be fetched."""
    _check_targets(inputs, output, unscored, suggest)
    with ExitStack() as stack:
        scratch = Path(stack.enter_context(tempfile.TemporaryDirectory(prefix="efdb-")))
        stack.enter_context(streaming(session, scratch))
        factors = Factors(session, request)
        chain = _prepare(factors, inputs)
        engine = stack.enter_context(open_engine(session, request, factors.variables, scratch))

        layout = Layout(
            request, inputs, factors.reads_time, factors.picks_by_time, factors.money_step
        )
        writes_lines = output and not (_is_report(output) or request.by or request.period)
        text = None if each or unscored or writes_lines else plain_text(layout)
        if not (text and tally_in_place(session, engine, request, factors, text)):
            tally_rows(
                session, engine, request, factors, read_transactions(session, layout, scratch)
            )
        footprint = score(session, engine, request, factors, with_item_totals=_is_report(output))
        _announce(footprint)
        _write_unscored(footprint, unscored)
        _suggest(session, footprint, chain[:1] if inputs.accounts is not None else [], suggest)
        rows = _write(footprint, output, each=each).relation()
        if not (footprint.has_values or suggest):
            raise InputError(
                "Nothing could be scored. Check that these are the right results: `efdb sql"
                ' "select distinct result, item, location, unit from v1.impact"` shows what they'
                " have, --accounts maps your names to theirs, and --suggest FILE drafts such a"
                " table."
            )
        yield rows


def _prepare(factors: Factors, inputs: Inputs) -> list[Concordance]:
    """Reads the tables beside the ledger, and returns the accounts and the concordances."""
    tables = (inputs.accounts, inputs.shared, inputs.rates, inputs.price_index)
    if all(table is None for table in tables) and not inputs.concordances:
        factors.prepare(None, [], Money())
        return []
    from efdb.formats.ledger_table import accounts, burden, price_index, rates
    from efdb.tables.source import ReadOptions

    # The other options describe the ledger alone; without this one, 1,234 may be refused.
    options, shared, money = ReadOptions(decimal=inputs.read_options.get("decimal")), None, Money()
    chain = [] if inputs.accounts is None else [accounts.read_accounts(inputs.accounts, options)]
    chain += [accounts.read_concordance(each, options) for each in inputs.concordances]
    if inputs.shared is not None:
        shared = burden.read_burden(inputs.shared, options, factors.zone, inputs.time_format)
    if inputs.rates is not None:
        money = Money(*rates.read_rates(inputs.rates, options))
    if inputs.price_index is not None:
        levels = price_index.read_levels(inputs.price_index, options, factors.currencies())
        money = replace(money, levels=levels)
    factors.prepare(shared, chain, money)
    return chain


def _suggest(
    session: Session, footprint: Footprint, accounts: list[Concordance], target: Path | None
) -> None:
    """The table has the rows of the user's own first, so that it can take its place."""
    if not target:
        if any(reason == "unknown item" for reason, _, _ in footprint.findings.gaps):
            note("--suggest FILE drafts an accounts table for the unknown items.")
        return
    import pyarrow as pa

    from efdb.ledger.suggestions import COLUMNS

    guessed = footprint.suggestions(len(accounts))
    rows = [*(row for table in accounts for row in table.rows if row["item"]), *guessed]
    names = dict.fromkeys([*COLUMNS, *(key for row in rows for key in row if row[key] is not None)])
    cells = {name: pa.array([row.get(name) for row in rows]) for name in names}
    cells = {k: c.cast(pa.string()) if pa.types.is_null(c.type) else c for k, c in cells.items()}
    with session.registered("suggested", pa.table(cells)):
        write_table(session.relation("from suggested"), target, "accounts")
    unknown, filled = ({r["account"] for r in guessed if r.get(key)} for key in ("account", "item"))
    note(
        f"Wrote guesses for {len(filled):,} of {counted(len(unknown), 'unknown account')} to"
        f" {target}. None was applied: check them, and pass the file as --accounts."
    )


def _announce(footprint: Footprint) -> None:
    found = footprint.findings
    note(found.summary)
    for sentence in [*found.reasons(), *found.caveats]:
        warn(sentence)
    if footprint.request.has_shared and any(gap[0] == "unknown item" for gap in found.gaps):
        note("If the transactions only carry the shared burden, pass --column item= as well.")


def _write_unscored(footprint: Footprint, target: Path | None) -> None:
    if target:
        progress(f"Writing {target}")
        _write_rows(footprint.unscored(), target, "unscored")
        note(f"Wrote the unscored rows to {target}.")
    elif footprint.findings.unscored:
        note("--unscored FILE writes each unscored row with its reason.")


def _write(footprint: Footprint, output: Path | None, *, each: bool) -> Rows:
    """Returns what is left to show: a table that is written is not, but its totals are."""
    if output is None:
        return footprint.lines() if each else footprint.totals()
    progress(f"Writing {output}")
    if _is_report(output):
        from efdb.reports.footprint_page import write_report

        write_report(footprint, output)
        note(f"Wrote the report to {output}.")
    elif each or not (footprint.request.by or footprint.request.period):
        _write_rows(footprint.lines(in_any_order=True), output, "footprint")
        note(f"Wrote each transaction to {output}.")
    else:
        _write_rows(footprint.totals(), output, "totals")
        note(f"Wrote the totals to {output}. With --each, it would have each transaction.")
        return footprint.undivided_totals()
    return footprint.totals()


def _write_rows(rows: Rows, target: Path, title: str) -> None:
    if not target.is_dir():
        write_table(rows.relation(), target, title)
        return
    with tempfile.TemporaryDirectory(prefix=".efdb-", dir=target) as draft:
        rows.write_parts(Path(draft) / "parts")
        for part in Path(draft).glob("parts/*.parquet"):
            part.rename(target / part.name)


def _is_report(output: Path | None) -> bool:
    return output is not None and extension(output) == ".html"


def _check_targets(inputs: Inputs, *targets: Path | None) -> None:
    taken = inputs.paths()
    for target in filter(None, targets):
        if target.resolve() in taken:
            raise OutputError(f"{target} is already a file of this run. Write to another file.")
        taken.add(target.resolve())
        if not target.is_dir():
            check_extension(target)
            check_target(target)
        elif any(target.iterdir()):
            raise OutputError(f"The folder {target} is not empty. Name an empty one, or a file.")
