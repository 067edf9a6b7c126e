"""Items side by side, with a chart for each indicator."""

from itertools import groupby
from pathlib import Path
from typing import Any

from duckdb import DuckDBPyRelation

from efdb.reports.page import write_page


def write(rows: DuckDBPyRelation, path: Path) -> None:
    """`rows` are those of review.side_by_side."""
    records = [dict(zip(rows.columns, row, strict=True)) for row in rows.fetchall()]
    if any(record["level"] == "damage" for record in records):
        records = [record for record in records if record["level"] != "endpoint"]
    items: dict[str, dict[str, Any]] = {}
    for record in records:
        item = items.setdefault(record["item"], record | {"lowest": 0, "lacking": 0})
        item["lacking"] += bool(record["lacks"])
    indicators = []
    for (label, unit), group in groupby(records, lambda r: (r["indicator"], r["indicator_unit"])):
        scores = list(group)
        least = min(scores, key=lambda score: score["value"])
        is_whole = len(scores) == len(items) and not any(score["lacks"] for score in scores)
        is_alike = len({score["unit"] for score in scores}) == 1
        is_clear = is_whole and is_alike and not least["overlaps_with"]
        items[least["item"]]["lowest"] += is_clear
        per = f" per {least['unit']}" if is_alike else " per unit of each"
        indicators.append({"label": label, "unit": (unit or "impact") + per, "scores": scores})
    data = {"items": list(items), "indicators": indicators}
    values = {"items": list(items.values()), "indicators": indicators}
    write_page(path, "comparison_page", "Comparison", data, **values)
