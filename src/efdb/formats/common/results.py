"""Scores that others have computed, as the tables of a result."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime
from typing import Any

import pyarrow as pa

from efdb.messages import counted
from efdb.storage.parsed import Parsed


@dataclass(frozen=True, slots=True)
class Item:
    item_id: str
    item: str
    unit: str
    location: str | None = None
    title: str | None = None
    module: str | None = None
    price_year: int | None = None
    price_basis: str | None = None
    is_listed: bool = True


@dataclass(frozen=True, slots=True)
class Indicator:
    indicator: str
    unit: str | None
    level: str = "midpoint"


@dataclass(frozen=True, slots=True)
class Score:
    """Without `low` and `high`, its range is its value, unless `is_range_unknown`."""

    item: Item
    indicator: Indicator
    value: float
    period: tuple[datetime, datetime] | None = None
    low: float | None = None
    high: float | None = None
    is_range_unknown: bool = False
    possibly_missed: float | None = None
    lacks: str | None = None
    flows_without_factor: int | None = None
    unlinked_inputs: int | None = None

    @property
    def is_open(self) -> bool:
        return bool(self.possibly_missed) or not {self.low, self.high} <= {None, self.value}


_TEXT, _NUMBER, _COUNT, _TIME = pa.string(), pa.float64(), pa.int32(), pa.timestamp("us")
_SCORE = {"item_id": _TEXT, "indicator": _TEXT}
_SCHEMAS = {
    "indicator": {"indicator": _TEXT, "position": _COUNT, "unit": _TEXT, "level": _TEXT},
    "impact": _SCORE
    | {"item": _TEXT, "location": _TEXT, "unit": _TEXT, "value": _NUMBER}
    | {"period_start": _TIME, "period_end": _TIME},
    "item_detail": dict.fromkeys(("item_id", "title", "module", "price_basis"), _TEXT)
    | {"price_year": _COUNT, "is_listed": pa.bool_()},
    "result_cover": {"location": _TEXT, "indicator": _TEXT, "is_settled": pa.bool_()}
    | {"lacks": pa.list_(_TEXT)},
    "score_margin": _SCORE | dict.fromkeys(("low", "high", "possibly_missed"), _NUMBER),
    "score_lack": _SCORE | {"lacks": _TEXT, "is_range_unknown": pa.bool_()},
    "item_gap": {"item_id": _TEXT, "flows_without_factor": _COUNT, "unlinked_inputs": _COUNT},
}


def published_result(scores: Iterable[Score], properties: dict[str, Any] | None = None) -> Parsed:
    """What is said of an item or a score is kept once for each item_id."""
    rows: dict[str, dict[Any, tuple[Any, ...]]] = {name: {} for name in _SCHEMAS}
    for number, score in enumerate(scores):
        item, label, value = score.item, score.indicator.indicator, score.value
        key = (item.item_id, label)
        position = len(rows["indicator"]) + 1
        rows["indicator"].setdefault(
            label, (label, position, score.indicator.unit, score.indicator.level)
        )
        period = score.period or (None, None)
        rows["impact"][number] = (*key, item.item, item.location, item.unit, value, *period)
        details = (item.title, item.module, item.price_basis, item.price_year, item.is_listed)
        rows["item_detail"].setdefault(item.item_id, (item.item_id, *details))
        rows["result_cover"][item.location, label] = (item.location, label, True, [])
        if score.is_open:
            ends = (0 if end is None else end - value for end in (score.low, score.high))
            rows["score_margin"][key] = (*key, *ends, score.possibly_missed)
        if score.lacks or score.is_range_unknown:
            rows["score_lack"][key] = (*key, score.lacks, score.is_range_unknown)
        if score.unlinked_inputs is not None:
            counts = (score.flows_without_factor or 0, score.unlinked_inputs)
            rows["item_gap"][item.item_id] = (item.item_id, *counts)
    items = len({(row[0], row[3]) for row in rows["impact"].values()})
    summary = f"{counted(items, 'item')} on {counted(len(rows['indicator']), 'indicator')}"
    tables = [
        (
            name,
            pa.table(
                [list(c) for c in zip(*rows[name].values(), strict=True)], schema=pa.schema(columns)
            ),
        )
        for name, columns in _SCHEMAS.items()
        if rows[name]
    ]
    return Parsed(tables, {"subject_kind": "published", "summary": summary} | (properties or {}))
