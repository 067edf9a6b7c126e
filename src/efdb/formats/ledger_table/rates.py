"""Exchange rates, with a row or a column for each currency."""

from collections.abc import Iterator
from datetime import date, timedelta
from itertools import pairwise
from statistics import median
from typing import Any

import pyarrow as pa

from efdb.errors import InputError, some
from efdb.ledger.money import currency_code, currency_of
from efdb.messages import note
from efdb.tables.columns import Column
from efdb.tables.source import ReadOptions, Source
from efdb.tables.table import Key, Table
from efdb.tables.times import TimeReader

_COLUMNS = [
    Column("date", ("date", "time", "time period", "month", "year")),
    Column("currency", ("currency", "to", "quote", "country")),
    Column("base", ("base", "per", "from", "base currency")),
    Column("rate", ("rate", "exchange rate", "value")),
]
_NO_RATE = ("n/a", "na", "nd", "-", ".")
_EPOCH = date(1970, 1, 1)
# A daily rate holds over a weekend and holidays.
_LEAST_DAYS_VALID = 7
# How many units of a currency one unit of a base buys, by the first day for which that holds.
_Series = dict[tuple[str, str], dict[date | None, float]]


def read_rates(content: Any, options: ReadOptions) -> tuple[pa.Table, str | None]:
    """Rows of the table `exchange_rate`, and the step by which they change; None if never."""
    table = Source(content, options).grid(_COLUMNS).table(_COLUMNS)
    table.require_rows()
    days = _days(table)
    series: _Series = {}
    for row, key, currency, base, rate in _cells(table):
        if rate <= 0:
            table.fail(row, key, "is not above zero, as a rate must be")
        if series.setdefault((currency, base), {}).setdefault(days[row], rate) != rate:
            table.fail(row, key, f"is a second rate of {currency} for that date. Keep one")
    if not series:
        raise InputError(
            f"{table.label} has no exchange rates. It needs the columns date, currency and rate, or"
            " date and one for each currency."
        )
    dates = {day for day in days if day}
    step = "day" if any(day.day > 1 for day in dates) or len(dates) == 1 else "month"
    if len(dates) > 1 and all((day.month, day.day) == (1, 1) for day in dates):
        step = "year"
    step = _stated_step(table) or step
    rows: list[tuple[Any, ...]] = [
        (base, base, None, None, 1.0) for base in {base for _, base in series}
    ]
    rows += [
        (*pair, *row)
        for pair, own in series.items()
        if pair[0] != pair[1]
        for row in _spans(own, step)
    ]
    names = ("currency", "base", "first_day", "last_day", "rate")
    return pa.table(dict(zip(names, zip(*rows, strict=True), strict=True))), step if dates else None


def _read_times(table: Table) -> tuple[pa.Array, pa.Array]:
    reader = TimeReader(order_advice="Write the dates as year-month-day")
    return reader.read(table, "date", table.text("date", required=True))


def _days(table: Table) -> list[date | None]:
    if "date" not in table:
        return [None] * len(table)
    return [_EPOCH + timedelta(clock // 86400) for clock in _read_times(table)[0].to_pylist()]


def _stated_step(table: Table) -> str | None:
    """`2024` and `2024-03` are whole periods."""
    kinds = set(_read_times(table)[1].to_pylist()) if "date" in table else set()
    return kinds.pop() if kinds in ({"month"}, {"year"}) else None


def _cells(table: Table) -> Iterator[tuple[int, Key, str, str, float]]:
    """The row and column of each rate, its currency and base, and its value."""
    columns: dict[Key, list[str | None]] = {}
    if "currency" in table and "rate" in table:
        names = table.text("currency", required=True).to_pylist()
        codes = {name: currency_code(name) or currency_of(name) for name in set(names)}
        if strangers := sorted(name for name, code in codes.items() if not code):
            note(f"{table.label}: passed over {some(strangers, 3)}, which name no currency.")
        columns["rate"] = [codes[name] for name in names]
    else:
        titles = {index: currency_code(table.header[index]) for index in table.other_indexes()}
        columns = {index: [code] * len(table) for index, code in titles.items() if code}
    if "base" in table:
        bases = [currency_code(each) for each in table.text("base", required=True).to_pylist()]
        table.refuse(
            pa.array([not each for each in bases]), "base", "is not a currency such as USD"
        )
    else:
        # The European Central Bank lists the dollar, and the Federal Reserve the euro.
        quoted = {code for own in columns.values() for code in own}
        if {"USD", "EUR"} <= quoted:
            raise InputError(
                f"{table.label} does not say what its rates are per. Add a column 'base'."
            )
        bases = ["EUR" if "USD" in quoted else "USD"] * len(table)
        if columns and bases:
            note(
                f"{table.label} is read as units of each currency per {bases[0]}."
                " A column 'base' changes that."
            )
    for key, currencies in columns.items():
        for row, rate in enumerate(table.numbers(key, blank=_NO_RATE).to_pylist()):
            if rate is not None and (currency := currencies[row]):
                yield row, key, currency, str(bases[row]), rate


def _spans(rates: dict[date | None, float], step: str) -> Iterator[tuple[Any, Any, float]]:
    """A rate holds until the next, but no longer than is usual in its series."""
    if None in rates:
        yield None, None, rates[None]
        return
    dated = sorted(((day - _EPOCH).days, rate) for day, rate in rates.items() if day)
    days = [day for day, _ in dated]
    gaps = [later - day for day, later in pairwise(days)]
    usual = {"day": _LEAST_DAYS_VALID, "month": 28, "year": 365}[step]
    usual = max(usual, int(median(gaps)) - 3 * (step != "day")) if gaps else usual
    for (day, rate), gap in zip(dated, [*gaps, usual], strict=True):
        yield day, day + (gap if gap <= usual + 3 else usual) - 1, rate
