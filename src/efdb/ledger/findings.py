"""What the user must know before trusting the totals."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby

from efdb.errors import some
from efdb.ledger.engines.engine import Engine
from efdb.ledger.queries import query
from efdb.ledger.request import Request
from efdb.mapping import unit_doubts
from efdb.messages import counted
from efdb.storage.session import Session

# Finding repeats among more rows would cost more than the run, in time and in memory.
_MOST_ROWS_COMPARED = 1_000_000
_CAVEATS = {
    "proxy": "A factor of another location stood in for {}: {}.",
    "region": "The factor of its region stood in for a country in {}: {}.",
    "parent": "A code that is not listed counted as its nearest parent in {}: {}.",
    "year": (
        "The money of {} is of another year than the factor's, and nothing corrects for that: {}."
        " Give a --price-index that has both years."
    ),
    "undated": (
        "For want of a time, the money of {} is taken to be of the factor's year: {}."
        " --default time=YEAR says when it was spent."
    ),
    "yearless": (
        "The price index was not used for {}, as the year of the factors' money is not known: {}."
        " Give it at ingest, as price_year."
    ),
    "basis": (
        "The prices paid in {} include margins and taxes, unlike the factors', which overstates"
        " the goods' own impact: {}. Give the accounts a margin, or pass --default price_basis=."
    ),
    "imports differ": (
        "For {}, the factor is that of the region's own product, and differs by over 10% from that"
        " of all it buys: {}. If the origin is not known, assess with --set multiplier=purchases."
    ),
    "extreme intensity": "The factor for {} comes from almost no output, and may be absurd: {}.",
    "not produced": "The factor for {} is 0 only because the region makes none of the item: {}.",
    "contested": "Several results have a factor for {}, and the first named was used: {}.",
    "partial": "Some indicators are missing, and not counted as zero, for {}: {}.",
}


@dataclass(frozen=True)
class Spending:
    """The money of one currency."""

    currency: str
    amount: float
    scored: float
    share: float
    margins: float
    unscored: list[tuple[str, float, str]]  # account, amount, reason; the largest first

    def __str__(self) -> str:
        percent = math.floor(1000 * self.share + 1e-6) / 10  # never 100 unless it is
        return f"{self.scored:,.2f} of {self.amount:,.2f} {self.currency} ({percent:g}%)"

    def warnings(self) -> Iterator[str]:
        if cases := [f"'{name}' {amount:,.2f}" for name, amount, _ in self.unscored]:
            yield f"The largest unscored accounts, in {self.currency}: {some(cases)}."
        if self.margins:
            yield (
                f"{self.margins:,.2f} {self.currency} of what was paid is trade and transport"
                " margin,"
                " and is not scored. Give the accounts a margin and a margin_item to score it."
            )


@dataclass(frozen=True)
class Findings:
    transactions: int
    unscored: int
    gaps: list[tuple[str, str | None, int]]  # reason, detail, transactions; the commonest first
    caveats: list[str]
    spending: list[Spending]

    @property
    def summary(self) -> str:
        scored = self.transactions - self.unscored
        money = f" In money, {some(map(str, self.spending))}." if self.spending else ""
        return f"Scored {scored:,} of {counted(self.transactions, 'transaction')}.{money}"

    def reasons(self) -> list[str]:
        """One sentence for each reason, with its commonest cases."""
        sentences = []
        for reason, group in groupby(sorted(self.gaps, key=lambda g: g[0]), lambda g: g[0]):
            gaps = list(group)
            details = [detail for _, detail, _ in gaps if detail]
            more = f"; and {len(details) - 3:,} more" if len(details) > 3 else ""
            cases = f" ({'; '.join(details[:3])}{more})" if details else ""
            total = counted(sum(number for _, _, number in gaps), "transaction")
            sentences.append(f"{total} unscored: {reason}{cases}.")
        return sentences


def gather(session: Session, engine: Engine, request: Request) -> Findings:
    gaps = session.rows("from gap_total order by transactions desc, reason, detail")
    transactions, in_clock_change = session.rows(query("transaction_count"))[0]
    caveats = [*_imbalances(session), *_factor_caveats(session), *_burden_caveats(session)]
    caveats += unit_doubts.sentences(session, query("converted_unit"))
    if transactions <= _MOST_ROWS_COMPARED:
        caveats += _repeats(session, engine)
    if in_clock_change:
        caveats.append(
            f"The clocks of {request.timezone} repeat or skip the time of"
            f" {counted(in_clock_change, 'transaction')}. The offset before the change was used;"
            " to choose, write the offset in the ledger."
        )
    if lacking := session.column(query("lacking_indicator")):
        caveats.append(f"Some damages or totals leave out {some(lacking)}. v1.left_out says why.")
    if rangeless := session.column(query("rangeless_result")):
        caveats.append(
            f"No range is computed for factors of {some(map(repr, rangeless))}, so `low` and `high`"
            " are empty wherever they count."
        )
    for indicator, units in session.rows(query("mixed_unit")):
        caveats.append(f"The results give '{indicator}' in {some(units)}. These are kept apart.")
    spending = [Spending(*row) for row in session.rows(query("money"))]
    caveats[:0] = [sentence for each in spending for sentence in each.warnings()]
    return Findings(transactions, sum(number for _, _, number in gaps), gaps, caveats, spending)


def _imbalances(session: Session) -> list[str]:
    return [
        f"The totals of '{indicator}' add up to {summed:.10g} in {part}, but the ledger's rows to"
        f" {whole:.10g}. This is a fault in efdb: do not use them, and please report it."
        for indicator, part, whole, summed in session.rows(query("imbalance"))[:1]
    ]


def _repeats(session: Session, engine: Engine) -> list[str]:
    engine.collect("repeated", query("repeated"))
    repeats, example = session.rows(query("repeat_count"))[0]
    if not repeats:
        return []
    return [
        f"The ledger has {counted(repeats, 'repeated row')}, such as '{example}'. Each was counted;"
        " check whether its files overlap."
    ]


def _factor_caveats(session: Session) -> list[str]:
    rows = session.rows(query("caveat"))
    return [
        _CAVEATS[caveat].format(
            counted(number, "transaction") if number else "the shared burden", some(details, 3)
        )
        for caveat, number, details in rows
    ]


def _burden_caveats(session: Session) -> list[str]:
    caveats = [
        f"{file}, row {some(rows)}: {quantity:g} {unit} of the shared burden is unscored and in no"
        f" total: {reason}{f' ({detail})' if detail else ''}."
        for file, unit, reason, rows, quantity, detail in session.rows(query("unscored_burden"))
    ]
    for reason, periods in session.rows(query("unallocated_period")):
        caveats.append(
            f"The shared burden of {counted(len(periods), 'period')} is on the line 'unallocated':"
            f" {reason} {some(periods, 2)}."
        )
    return caveats
