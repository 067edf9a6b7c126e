"""A run as one HTML page: its totals, what they consist of, and what they leave out."""

from pathlib import Path
from typing import Any

from efdb.ledger.run import Footprint
from efdb.reports.page import write_page

_MOST_TABLE_ROWS = 2000
_MOST_BARS = 200_000


def write_report(footprint: Footprint, path: Path) -> None:
    request, found = footprint.request, footprint.findings
    titles = {
        "periods": f"By {request.period}",
        "groups": f"By {' and '.join(request.by)}",
        "items": "By item",
    }
    bars: dict[str, list[list[Any]]] = {}
    names = dict(footprint.summary("code_title").fetchall())
    for chart, *bar in footprint.summary("bar").fetchall():
        if chart == "items" or list(request.by) == ["item"]:
            bar[2] = bar[2] and _titled(bar[2], names)
        bars.setdefault(chart, []).append(bar)
    is_one_item = len({name for _, _, name, *_ in bars.get("items", ())}) == 1
    if titles["groups"] == titles["items"] or (is_one_item and len(bars) > 1):
        bars.pop("items", None)
    caveats = list(found.caveats)
    if len(bars.get("periods", ())) > _MOST_BARS:
        del bars["periods"]
        caveats.append("There are too many periods to draw. Choose a longer --period.")

    totals = footprint.summary("grand_total")
    indicators = [dict(zip(totals.columns, row, strict=True)) for row in totals.fetchall()]
    divided = footprint.totals().relation()
    is_divided = request.by or request.period
    write_page(
        path,
        "footprint_page",
        "Footprint",
        {"indicators": indicators, "bars": bars},
        charts={chart: title for chart, title in titles.items() if chart in bars},
        request=request,
        found=found,
        caveats=caveats,
        totals=indicators,
        divided_columns=divided.columns,
        divided_rows=divided.limit(_MOST_TABLE_ROWS).fetchall() if is_divided else [],
        divided_count=len(divided),
        most_rows=_MOST_TABLE_ROWS,
    )


def _titled(item: str, titles: dict[str, str]) -> str:
    """An account that is split stands for several codes, of which a chart may show only one."""
    codes = item.split(" + ")
    if len(codes) == 1 or not titles.keys() & codes:
        return titles.get(item, item)
    return f"Mix of {len(codes)}: " + " + ".join(titles.get(code, code) for code in codes)
