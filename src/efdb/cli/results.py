"""find and compare, and the tree that explain gives of a result."""

import shutil
import sys
from enum import StrEnum
from itertools import groupby
from typing import Annotated, Any

import typer

from efdb.cli import terminal
from efdb.cli.numbers import percent, rounded, span
from efdb.cli.options import Db, Display, Output, Shown, name_argument, workspace
from efdb.cli.output import Rows, show, show_for_people
from efdb.cli.scores import short_labels
from efdb.messages import counted

app = typer.Typer()

_HEADINGS = {
    "flows": "The largest flows, over the whole supply chain",
    "doubts": "Doubtful matches, with the most by which each could change the score",
    "missing": "Not in the score",
}


class Kind(StrEnum):
    product = "product"
    activity = "activity"
    sector = "sector"
    item = "item"
    flow = "flow"


@app.command(epilog="Example: efdb find portland cement")
def find(
    context: typer.Context,
    words: Annotated[list[str], typer.Argument(metavar="TEXT", help="Words, in any order.")],
    kind: Annotated[Kind | None, typer.Option(help="Only things of this kind.")] = None,
    dataset: Annotated[str | None, typer.Option(metavar="NAME", help="Only in this one.")] = None,
    limit: Annotated[int, typer.Option(min=0, help="The most rows; 0 for all.")] = 20,
    display: Shown = Display.table,
    db: Db = None,
) -> None:
    """Find a product, activity, sector or flow, and the name to put in a model."""
    found = workspace(context, db).find(
        " ".join(words), kind=kind and kind.value, dataset=dataset, limit=limit
    )
    if display == Display.table and sys.stdout.isatty():
        lines = [
            (r["write_as"], r["unit"], r["kind"], r["dataset"], r["location"], _about(r))
            for r in found.records()
        ]
        show_for_people(Rows(["write as", "unit", "kind", "in", "location", "about"], lines))
    else:
        show(found, display)


@app.command(epilog='Example: efdb compare uslci_by_recipe "Quicklime, at plant" "portland cement"')
def compare(
    context: typer.Context,
    result: Annotated[str, name_argument("A result.")],
    items: Annotated[
        list[str],
        typer.Argument(metavar="ITEM...", help="Its items; OTHER:ITEM is one of another result."),
    ],
    indicator: Annotated[
        list[str] | None, typer.Option(metavar="TEXT", help="Only this indicator. Repeatable.")
    ] = None,
    output: Output = None,
    display: Shown = Display.table,
    db: Db = None,
) -> None:
    """Set the scores of items side by side, and say where their ranges overlap."""
    rows = workspace(context, db).compare(result, *items, indicator=indicator or (), output=output)
    if display == Display.table and sys.stdout.isatty():
        _side_by_side(rows.records(), is_chosen=bool(indicator))
    elif output is None:
        show(rows, display)


def _about(found: dict[str, Any]) -> str | None:
    is_told = found["name"].casefold() in found["write_as"].casefold()
    if not is_told:
        return f"makes {found['name']}"
    return None if (found["detail"] or "").startswith("made by") else found["detail"]


def _side_by_side(records: list[dict[str, Any]], *, is_chosen: bool) -> None:
    if not is_chosen and any(record["level"] == "damage" for record in records):
        records = [record for record in records if record["level"] != "endpoint"]
    units = {record["item"]: record["unit"] for record in records}
    letters = {item: chr(ord("A") + place % 26) for place, item in enumerate(units)}
    terminal.end_progress()
    for item, letter in letters.items():
        loose = max(r["unlinked_inputs"] or 0 for r in records if r["item"] == item)
        remark = f" (incomplete: {counted(loose, 'unlinked input')})" if loose else ""
        print(terminal.printable(f"{letter}  {item}, per {units[item]}{remark}"))
    print()
    names, lines = short_labels(dict.fromkeys(r["indicator"] for r in records)), []
    for (label, unit), group in groupby(records, lambda r: (r["indicator"], r["indicator_unit"])):
        own = {record["item"]: record for record in group}
        cells = [_cell(own.get(item)) for item in letters]
        overlapping = " ".join(letters[item] for item in own if own[item]["overlaps_with"])
        lines.append((names[label], unit, *cells, overlapping))
    header = ["indicator", "unit", *letters.values(), "ranges overlap"]
    show_for_people(Rows(header, lines), numbers=list(letters.values()))


def _cell(score: dict[str, Any] | None) -> str:
    if score is None:
        return ""
    reach = span(score["value"], score["low"], score["high"])
    text = rounded(score["value"]) + (" (partial)" if score["lacks"] else "")
    return f"{text}\n{reach}" if reach else text


def show_tree(rows: Rows) -> None:
    terminal.end_progress()
    root, *records = rows.records()
    name = root["name"] + (f" ({root['place']})" if root["place"] else "")
    score = f"{rounded(root['value'])} {root['indicator_unit'] or ''}".strip()
    lines = [f"{name}: {score} per {root['unit']}", root["indicator"]]
    lines += [root["note"][0].upper() + root["note"][1:] + "."] if root["note"] else []
    for section, group in groupby(records, lambda record: record["section"]):
        own = list(group)
        lines += ["", _HEADINGS.get(section) or f"{'share':>6} {'score':>10}  from"]
        for place, record in enumerate(own):
            lines += _branch(record, _twigs(own, place) if section == "tree" else ("", "  "))
    print(terminal.printable("\n".join(lines)))


def _twigs(records: list[dict[str, Any]], place: int) -> tuple[str, str]:
    """What stands before a line of the tree, and before the lines that continue it."""

    def goes_on(depth: int) -> bool:
        later = (record["depth"] for record in records[place + 1 :] if record["depth"] <= depth)
        return next(later, 0) == depth

    depth = records[place]["depth"]
    trunk = "".join("│  " if goes_on(level) else "   " for level in range(1, depth))
    return (trunk + "├─ ", trunk + "│    ") if goes_on(depth) else (trunk + "└─ ", trunk + "     ")


def _branch(record: dict[str, Any], twigs: tuple[str, str]) -> list[str]:
    import textwrap

    text = record["name"] + (f" [{record['place']}]" if record["place"] else "")
    if record["amount"] is not None:
        text = f"{rounded(record['amount'])} {record['unit']} {text}"
    if record["factor"] is not None and record["section"] != "doubts":
        text += f" × {rounded(record['factor'])}"
    text += f": {record['note']}" if record["note"] else ""
    figures = f"{percent(record['share']):>6} {rounded(record['value']):>10}  "
    first, later = figures + twigs[0], " " * len(figures) + twigs[1]
    width = shutil.get_terminal_size().columns if sys.stdout.isatty() else sys.maxsize
    return textwrap.wrap(
        text, max(width, len(later) + 20), initial_indent=first, subsequent_indent=later
    )
