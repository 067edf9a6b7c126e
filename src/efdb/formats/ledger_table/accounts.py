"""Tables from names to items: a ledger's accounts, and concordances between classifications."""

import math
from collections import defaultdict
from dataclasses import replace
from typing import Any

from efdb.errors import some
from efdb.formats.ledger_table.inputs import split_columns
from efdb.ledger import merchants
from efdb.ledger.accounts import Concordance, Part, name_key
from efdb.messages import counted, note
from efdb.tables.columns import Column
from efdb.tables.source import ReadOptions, Source
from efdb.tables.table import Table

_ACCOUNT = Column("account", ("account", "category", "name", "from", "source"), required=True)
_ITEM = Column("item", ("item", "item id", "to", "target"), required=True)
_WEIGHT = Column("weight", ("weight", "share"))
_TEXTS = {
    "location": ("location", "country", "region"),
    **{key: (key,) for key in ("unit", "item_unit", "margin_item")},
}
_NUMBERS = ("factor", "year", "margin")


def read_accounts(content: Any, options: ReadOptions) -> Concordance:
    """An account may have rows for several units and years, and for several items with weights."""
    further = [*(Column(*pair) for pair in _TEXTS.items()), *(Column(k, (k,)) for k in _NUMBERS)]
    table = Source(content, options).table([_ACCOUNT, _ITEM, _WEIGHT, *further])
    # In the table that --suggest drafts, a blank is an account for which there is no guess.
    table.ids("item", required="going_by" not in table.header)
    rows = _rows(table, required=True)
    for index, row in enumerate(rows):
        if row["factor"] is not None and not (row["unit"] and row["item_unit"]):
            table.fail(index, "factor", "needs a unit and an item_unit: it is item_unit per unit")
        if row["factor"] is None and row["item_unit"]:
            table.fail(index, "item_unit", "needs a factor beside it. Add one, or clear it")
        if row["year"] is not None and row["year"] not in range(1900, 2200):
            table.fail(index, "year", "is not a year such as 2024")
        if not 0 <= (row["margin"] or 0) < 1:
            table.fail(index, "margin", "is not a share of the price, from 0 to below 1")
        if row["margin_item"] and row["margin"] is None:
            table.fail(index, "margin_item", "needs a margin beside it. Add one, or clear it")
    return Concordance(_parts(table, rows, needs_weights=True), rows=rows)


def read_concordance(given: Any, options: ReadOptions) -> Concordance:
    """Without weights, the items of one code count equally."""
    content, headers = split_columns(given)
    if isinstance(content, str) and content == merchants.NAME:
        return merchants.concordance()
    ends = [_ACCOUNT, _ITEM]
    ends = [replace(end, headers=[name]) for end, name in zip(ends, headers, strict=False)] or ends
    grid = Source(content, options).grid(ends)
    table = grid.table([*ends, _WEIGHT])
    return Concordance(_parts(table, _rows(table, required=False), needs_weights=False))


def _rows(table: Table, *, required: bool) -> list[dict[str, Any]]:
    cells = {"account": table.text("account", required=required), "item": table.ids("item")}
    cells |= {key: table.text(key) for key in _TEXTS}
    cells |= {key: table.numbers(key) for key in ("weight", *_NUMBERS)}
    columns = [column.to_pylist() for column in cells.values()]
    return [dict(zip(cells, row, strict=True)) for row in zip(*columns, strict=True)]


def _parts(
    table: Table, rows: list[dict[str, Any]], *, needs_weights: bool
) -> dict[str, list[Part]]:
    """Rows that repeat each other count once, and one without an item stands for nothing."""
    groups: dict[tuple[Any, ...], dict[Part, int]] = defaultdict(dict)
    for index, row in enumerate(rows):
        if (row["weight"] or 0) < 0:
            table.fail(index, "weight", "is negative. Correct it")
        if row["account"] and row["item"]:
            own = {key: value for key, value in row.items() if key != "account"}
            own["year"] = row["year"] and int(row["year"])
            part = Part(**own)
            unit = None if part.factor is None else str(part.unit).lower()
            groups[name_key(row["account"]), unit, part.year].setdefault(part, index)
    parts: dict[str, list[Part]] = defaultdict(list)
    rescaled, equal = [], []
    for number, ((name, _, _), group) in enumerate(groups.items(), 1):
        (first, *others), given = group.values(), [rows[at]["weight"] for at in group.values()]
        if others and None in given and (needs_weights or any(given)):
            earlier = table.row_numbers[first].as_py()
            problem = f"is mapped otherwise in row {earlier}. Keep one, or give each a weight"
            table.fail(others[0], "account", problem)
        weights = [1.0 if weight is None else weight for weight in given]
        if not (total := sum(weights)):
            table.fail(first, "weight", "leaves the account without any weight. Correct it")
        if None in given:
            equal += [repr(name)] * bool(others)
        elif not any(math.isclose(total, whole, rel_tol=0.011) for whole in (1, 100)):
            rescaled.append(repr(name))
        parts[name] += [
            replace(part, weight=weight / total, alternative=number)
            for part, weight in zip(group, weights, strict=True)
            if weight
        ]
    if equal:
        note(f"{table.label} has no weights, so {counted(len(equal), 'code')} split equally.")
    if rescaled:
        note(f"{table.label}: the weights of {some(rescaled, 3)} were scaled to add up to 1.")
    return parts
