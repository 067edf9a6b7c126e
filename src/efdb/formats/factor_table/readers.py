"""A table of item, unit and factor as a result: a supplier's, the US EPA's, or efdb's own."""

import re
from collections.abc import Iterator
from dataclasses import replace
from datetime import UTC, datetime
from typing import Any

from efdb.errors import InputError, some
from efdb.formats.common.reader import Reader
from efdb.formats.common.results import Indicator, Item, Score, published_result
from efdb.formats.factor_table.units import read_unit, split_header
from efdb.messages import counted, note, warn
from efdb.settings import Setting
from efdb.storage.parsed import Parsed
from efdb.tables.columns import Column
from efdb.tables.periods import calendar_period
from efdb.tables.source import Source
from efdb.tables.table import Key, Table

_SCHEMES = ("2017 NAICS", "2022 NAICS", "2012 NAICS", "NAICS", "NACE", "Commodity", "Industry")
_EPA = {
    "with": "Supply Chain Emission Factors with Margins",
    "without": "Supply Chain Emission Factors without Margins",
    "only": "Margins of Supply Chain Emission Factors",
}
_ITEM = Column(
    "item",
    ["item", *(f"{s} Code" for s in _SCHEMES), "code", "NAICS", "product", "material", "sector"],
    required=True,
)
_DESCRIPTIONS = [
    Column(
        "title",
        [
            "title",
            *(f"{s} {w}" for s in _SCHEMES for w in ("Title", "Name")),
            "name",
            "description",
        ],
    ),
    Column("location", ["location", "country", "region"]),
    Column("indicator", ["indicator", "impact category", "GHG", "substance"]),
    *(Column(key, [key]) for key in ("item_id", "period", "indicator_unit", "level", "lacks")),
    *(
        Column(key, [key])
        for key in ("price_year", "price_basis", "low", "high", "possibly_missed")
    ),
    *(Column(key, [key]) for key in ("flows_without_factor", "unlinked_inputs")),
]
_UNIT = Column("unit", ["unit", "item unit", "declared unit", "per"], required=True)
_VALUE = Column("value", [_EPA["with"], "value", "factor", "emission factor", "impact"], True)
COLUMNS = [_ITEM, _UNIT, _VALUE, *_DESCRIPTIONS]
_NO_FACTOR = ("n/a", "na", "nd", "-")
MARGINS = Setting("margins", "with", "The US EPA's factors with trade and transport", tuple(_EPA))


def detect(source: Source) -> bool:
    """A ledger and a table of accounts have an item and a unit too."""
    if not source.has([_ITEM, _UNIT]):
        return False
    grid = source.grid([_ITEM, _UNIT])
    others = [Column(key, [key]) for key in ("account", "amount", "quantity", "compartment")]
    has_units = any(split_header(cell)[1] for cell in grid.header([_ITEM, _UNIT]).cells)
    return not grid.found(others) and (grid.has(COLUMNS) or has_units)


def read(source: Source) -> Parsed:
    margins = source.options.settings["margins"]
    value = replace(_VALUE, required=margins != "with")
    if margins != "with":
        value = replace(value, headers=[_EPA[margins]])
    table = source.table([_ITEM, _UNIT, value, *_DESCRIPTIONS])
    if "value" in table and table.header[table.index("value")] == _EPA["with"]:
        note("These are the factors with margins, per price paid; --set margins= chooses others.")
    scores = list(_distinct(table, _scores(table)))
    if not scores:
        raise InputError(f"{table.label} has no factor. Put them in a column 'factor'.")
    return published_result(_with_own_ids(table, scores))


def _scores(table: Table) -> Iterator[tuple[int, Key, Score]]:
    texts = ("title", "location", "indicator", "period", "indicator_unit", "level", "lacks")
    numbers = (
        "price_year",
        "low",
        "high",
        "possibly_missed",
        "flows_without_factor",
        "unlinked_inputs",
    )
    cells: dict[str, list[Any]] = {
        key: table.text(key).to_pylist() for key in (*texts, "price_basis")
    }
    cells |= {key: table.numbers(key).to_pylist() for key in numbers}
    cells |= {
        key: table.ids(key, required=key != "item_id").to_pylist()
        for key in ("item", "item_id", "unit")
    }
    blank = []
    for key, (name, unit_in_header) in _value_columns(table).items():
        for row, value in enumerate(table.numbers(key, blank=_NO_FACTOR).to_pylist()):
            own = {column: values[row] for column, values in cells.items()}
            if value is None:
                blank.append(own["item"])
            else:
                yield row, key, _score(table, row, own, value, name, unit_in_header)
    if blank:
        warn(
            f"{table.label} has {counted(len(blank), 'factor')} left blank, which is not zero:"
            f" {some(map(repr, dict.fromkeys(blank)), 3)}."
        )


def _value_columns(table: Table) -> dict[Key, tuple[str, str | None]]:
    """One column of values, or one for each indicator with its unit in brackets."""
    if "value" in table:
        return {"value": ("impact", None)}
    headers = {index: split_header(table.header[index]) for index in table.other_indexes()}
    if unread := [repr(name) for name, unit in headers.values() if name and not unit]:
        note(f"{table.label}: without a unit in brackets, {some(unread)} is no indicator.")
    return {index: header for index, header in headers.items() if header[1]}


def _score(
    table: Table,
    row: int,
    cells: dict[str, Any],
    value: float,
    name: str,
    unit_in_header: str | None,
) -> Score:
    stated = unit_in_header or cells["indicator_unit"]
    unit = read_unit(cells["unit"], stated is None)
    score_unit = (
        re.sub(rf" ?/ ?{re.escape(unit.of_item)}$", "", stated) if stated else unit.of_score
    )
    if name == "impact" and re.search("(?i)co[2₂].?e", score_unit or ""):
        name = "climate change"
    basis = (cells["price_basis"] or "").lower().removesuffix(" price") or unit.price_basis
    if basis not in (None, "basic", "producer", "purchaser"):
        table.fail(row, "price_basis", "is not basic, producer or purchaser")
    if not (cells["low"] or value) <= value <= (cells["high"] or value):
        table.fail(row, "low", "with its `high` does not enclose the value")
    item = Item(
        cells["item_id"] or cells["item"],
        cells["item"],
        unit.of_item,
        cells["location"],
        cells["title"],
        price_year=int(cells["price_year"]) if cells["price_year"] else unit.price_year,
        price_basis=basis,
    )
    counts = (cells[key] for key in ("flows_without_factor", "unlinked_inputs"))
    return Score(
        item,
        Indicator(cells["indicator"] or name, score_unit, cells["level"] or "midpoint"),
        value,
        _period(table, row, cells["period"]) if cells["period"] else None,
        cells["low"],
        cells["high"],
        "low" in table and cells["low"] is None,
        cells["possibly_missed"],
        cells["lacks"],
        *(None if count is None else int(count) for count in counts),
    )


def _period(table: Table, row: int, text: str) -> tuple[datetime, datetime]:
    try:
        moments = map(
            datetime.fromisoformat, text.split("/") if "/" in text else calendar_period(text)
        )
        start, end = (m.astimezone(UTC).replace(tzinfo=None) if m.tzinfo else m for m in moments)
    except ValueError:
        table.fail(row, "period", "is not a period such as 2024, 2024-03 or START/END")
    if end <= start:
        table.fail(row, "period", "does not end after its start")
    return start, end


def _distinct(table: Table, scores: Iterator[tuple[int, Key, Score]]) -> Iterator[Score]:
    """Equal rows count once. An indicator in a second unit is another indicator."""
    seen: dict[tuple[Any, ...], tuple[int, Score]] = {}
    units: dict[str, str | None] = {}
    for row, key, score in scores:
        item, label, unit = score.item, score.indicator.indicator, score.indicator.unit
        if units.setdefault(label, unit) != unit:
            label = f"{label} [{unit or 'no unit'}]"
            score = replace(score, indicator=replace(score.indicator, indicator=label))
        identity = (item.item_id, item.location, item.unit, score.period, label)
        first, earlier = seen.setdefault(identity, (row, score))
        if earlier is score:
            yield score
        elif earlier.value != score.value:
            number = table.row_numbers[first].as_py()
            table.fail(row, key, f"differs from row {number} for the same item. Keep one of them")


def _with_own_ids(table: Table, scores: list[Score]) -> list[Score]:
    """An id holds one range, one title and one price, and in one place one unit."""
    kinds: dict[str, set[Any]] = {}
    for score in scores:
        item = score.item
        place = item.location if score.is_open or score.lacks else None
        kinds.setdefault(item.item_id, set()).add((replace(item, location=None), place))
    if any(score.is_open and score.period for score in scores):
        warn(f"{table.label}: the ranges of factors with a period are not kept.")
    settled = []
    for score in scores:
        item = score.item
        if score.is_open and score.period:
            score = replace(score, low=None, high=None, possibly_missed=None, is_range_unknown=True)
        if len(kinds[item.item_id]) > 1:
            parts = (item.item_id, item.location, item.unit, item.price_year)
            score = replace(score, item=replace(item, item_id="/".join(str(p) for p in parts if p)))
        settled.append(score)
    return settled


READERS = [
    Reader(
        "impacts",
        "result",
        "A table of item, unit and factor, such as the US EPA's by NAICS code",
        read,
        detect,
        COLUMNS,
        [MARGINS],
        is_fallback=True,
    )
]
