"""A result as a workbook. It opens on a summary; the first sheet stays the table for programs."""

from itertools import groupby
from typing import Any

from efdb.formats.common.writer import Export, Writer, of_kind
from efdb.formats.long_tables.results import impact_rows
from efdb.storage import catalog, lookups
from efdb.storage.queries import query
from efdb.tables.files import replacing

SUMMARY = "Summary"
_MOST_ITEMS, _MOST_WARNINGS = 50_000, 5
_LABELS = ("Item", "Location", "Period", "Per")
_LEVELS = ["midpoint", "damage", "total", "normalised", "endpoint", "weighted"]
_FOUR_DIGITS = "[>=1000]#,##0;[>=0.01]0.000#;0.00E+00"


def write(export: Export) -> None:
    from efdb.tables.sheets import add_sheet, workbook

    rows = impact_rows(export.session, export.dataset)
    name = export.dataset.name
    with replacing(export.path) as draft, workbook(draft) as book:
        title = "impacts" if name.casefold() == SUMMARY.casefold() else name
        add_sheet(book, title, rows.columns, rows.iter_rows())
        _summarise(book, export)


def _summarise(book: Any, export: Export) -> None:
    from efdb.tables.sheets import write_cell

    session, result = export.session, export.dataset
    sheet = book.add_worksheet(SUMMARY)
    sheet.activate()
    heading = book.add_format({"bold": True, "text_wrap": True, "valign": "top", "bottom": 1})
    plain, partial = (
        book.add_format({"num_format": _FOUR_DIGITS} | more)
        for more in ({}, {"bg_color": "#FDF3DD"})
    )
    warnings = session.column(
        "select message from v1.caveat where result = ? and severity = 'warning' order by rank",
        result.name,
    )
    stale = catalog.why_stale(session, result)
    lines = [
        f"{result.name}: {lookups.listed(session, 'summary', result.name)}",
        f"Scores per unit, for up to {_MOST_ITEMS:,} items. A shaded one is incomplete. The other"
        " sheet has every score with its range.",
        *([f"Out of date: {stale}."] if stale else []),
        *(f"Warning: {warning}" for warning in warnings[:_MOST_WARNINGS]),
    ]
    bold = book.add_format({"bold": True})
    for row, line in enumerate(lines):
        sheet.write_string(row, 0, line, None if row else bold)
    indicators = session.rows(
        *query("reports/result_indicators", result_name=result.name, levels=_LEVELS)
    )
    places = {label: len(_LABELS) + rank for rank, (label, *_) in enumerate(indicators)}
    top = len(lines) + 1
    sheet.set_row(top, 64)
    for column, title in enumerate(
        [*_LABELS, *(f"{i}\n{unit or ''}" for i, unit, _ in indicators)]
    ):
        sheet.write_string(top, column, title.replace("|", ": "), heading)
    scores = session.relation(*query("reports/summary_scores", result_name=result.name))
    row, filled = top, set()
    for key, own in groupby(scores.iter_rows(), lambda score: score[:5]):
        if (row := row + 1) > top + _MOST_ITEMS:
            break
        for column, label in enumerate(key[:4]):
            if label is not None:
                filled.add(column)
                sheet.write_string(row, column, label)
        for *_, label, value, is_partial in own:
            write_cell(sheet, row, places[label], value, partial if is_partial else plain)
    for column, width in enumerate((48, 10, 34, 8)):
        sheet.set_column(column, column, width, None, {"hidden": column not in filled})
    sheet.set_column(len(_LABELS), len(_LABELS) + len(places), 20)
    sheet.freeze_panes(top + 1, 1)


WRITER = Writer(
    "impacts", "Impact per unit of each item", of_kind("result"), write, [".xlsx"], [".xlsx"]
)
