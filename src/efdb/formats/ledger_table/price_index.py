"""A price index by year, as levels or as yearly inflation in percent."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from statistics import median
from typing import Any

import pyarrow as pa

from efdb.errors import InputError
from efdb.ledger.money import currency_code, currency_of
from efdb.messages import note
from efdb.tables.columns import Column, fold_header
from efdb.tables.source import ReadOptions, Source

_LEVELS, _PERCENTS = ("index", "level", "price index"), ("inflation", "percent", "change")
_COLUMNS = [
    Column("year", ("year",), required=True),
    Column("value", (*_LEVELS, *_PERCENTS, "cpi", "ppi", "deflator", "value"), required=True),
    Column("place", ("currency", "country code", "country", "location")),
]
# No index that starts at 100 stays under this, and few countries have more inflation.
_LEAST_LEVEL = 25


def read_levels(content: Any, options: ReadOptions, currencies: Sequence[str]) -> pa.Table:
    """Rows of the table `price_level`. A table without places is that of the factors' currency."""
    table = Source(content, options).table(_COLUMNS)
    years, values = (table.numbers(key, required=key == "year") for key in ("year", "value"))
    places = table.text("place", required="place" in table).to_pylist()
    if "place" not in table and len(currencies) > 1:
        raise InputError(
            f"The factors are in several currencies. Give {table.label} a column 'currency'."
        )
    codes = {place: currency_of(place) or currency_code(place) for place in {*places} - {None}}
    series: dict[str, dict[int, float]] = defaultdict(dict)
    for row, (place, year, value) in enumerate(
        zip(places, years.to_pylist(), values.to_pylist(), strict=True)
    ):
        currency = codes.get(place) if place else next(iter(currencies), None)
        if year not in range(1900, 2200):
            table.fail(row, "year", "is not a year such as 2024")
        if (
            value is not None
            and currency
            and series[currency].setdefault(int(year), value) != value
        ):
            table.fail(row, "value", f"is a second value for {currency} in that year. Keep one")
    if not series:
        raise InputError(f"{table.label} has no values for a currency, or a country that has one.")
    header, found = table.header[table.index("value")], values.drop_null().to_pylist()
    is_level = fold_header(header) in map(fold_header, _LEVELS)
    if not is_level and fold_header(header) not in _PERCENTS:
        is_level = median(found) >= _LEAST_LEVEL or (
            1 in found and 0.3 < min(found) <= max(found) < 2
        )
        reading = "price levels" if is_level else "yearly inflation in percent"
        note(
            f"{table.label}: going by its values, '{header}' is read as {reading}. Head it 'index'"
            " or 'inflation' to say which it is."
        )
    rows = [(code, *row) for code, own in series.items() for row in _levels(own, is_level=is_level)]
    if any(level <= 0 for _, _, level, _ in rows):
        raise InputError(f"{table.label} gives a price level that is not above zero. Correct it.")
    names = ("currency", "year", "level", "stretch")
    return pa.table(dict(zip(names, zip(*rows, strict=True), strict=True)))


def _levels(values: dict[int, float], *, is_level: bool) -> Iterator[tuple[int, float, int]]:
    """A year without inflation breaks the chain, so levels compare only within a stretch."""
    level, stretch = 1.0, 0
    for year, value in sorted(values.items()):
        if not is_level and year - 1 not in values:
            level, stretch = 1.0, year
            yield year - 1, level, stretch
        level = value if is_level else level * (1 + value / 100)
        yield year, level, stretch
