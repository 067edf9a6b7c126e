"""explain, check and diff."""

from collections import Counter
from itertools import groupby
from typing import Annotated

import typer

from efdb.cli import terminal
from efdb.cli.options import Db, Display, Output, Shown, name_argument, workspace
from efdb.cli.output import Rows, show
from efdb.cli.results import show_tree
from efdb.messages import counted, note
from efdb.workspace import TOLERANCE

app = typer.Typer()

_SHOWN_PER_CHECK = 20


@app.command(epilog='Example: efdb explain flows_to_method "carbon dioxide"')
def explain(
    context: typer.Context,
    mapping: Annotated[str, name_argument("A mapping or a result.", "MAPPING|RESULT")],
    flow: Annotated[
        str,
        typer.Argument(
            metavar="FLOW|ITEM", help="A flow's id, CAS number or part of its name; or an item."
        ),
    ],
    within: Annotated[
        str | None,
        typer.Option(
            "--context", "--location", help="Part of the flow's context; the item's place."
        ),
    ] = None,
    limit: Annotated[int, typer.Option(min=0, help="The most flows to explain; 0 for all.")] = 20,
    indicator: Annotated[
        str | None, typer.Option(metavar="TEXT", help="Which score. Default: climate change.")
    ] = None,
    depth: Annotated[int, typer.Option(help="How many levels of inputs to show.")] = 3,
    cutoff: Annotated[float, typer.Option(help="Parts below this share are added up.")] = 0.03,
    display: Shown = Display.table,
    db: Db = None,
) -> None:
    """Say what makes an item's score, or why a flow has its match."""
    lines = workspace(context, db).explain(
        mapping, flow, context=within, limit=limit, indicator=indicator, depth=depth, cutoff=cutoff
    )
    if display != Display.table:
        show(lines, display)
    elif "depth" in lines.columns:
        show_tree(lines)
    else:
        _tell(lines)


@app.command(epilog="Example: efdb check flows_to_method --strict")
def check(
    context: typer.Context,
    name: Annotated[str, name_argument("A list, method, mapping, rule set, inventory or result.")],
    only: Annotated[
        list[str] | None, typer.Option(metavar="CHECK", help="Run only this check. Repeatable.")
    ] = None,
    skip: Annotated[
        list[str] | None, typer.Option(metavar="CHECK", help="Leave this check out. Repeatable.")
    ] = None,
    strict: Annotated[bool, typer.Option("--strict", help="Exit 1 on warnings too.")] = False,
    output: Output = None,
    display: Shown = Display.table,
    db: Db = None,
) -> None:
    """List what is suspect in a dataset. Exits 1 if there is an error."""
    findings = workspace(context, db).check(name, only=only or (), skip=skip or (), output=output)
    if output is None and display != Display.table:
        show(findings, display)
    elif output is None and findings.rows:
        _show_findings(findings, is_whole=bool(only))
    counts = Counter(findings.column("severity"))
    summary = ", ".join(counted(number, severity) for severity, number in counts.items())
    note(f"'{name}': {summary or 'nothing is suspect'}.")
    if counts["error"] or (strict and counts["warning"]):
        raise typer.Exit(1)


@app.command(epilog="Example: efdb diff ei37 ei312 -o changes.xlsx")
def diff(
    context: typer.Context,
    a: Annotated[str, name_argument("The earlier list, method or mapping.")],
    b: Annotated[str, name_argument("The later one.")],
    tolerance: Annotated[
        float, typer.Option(help="The share of the larger by which two factors may differ.")
    ] = TOLERANCE,
    output: Output = None,
    display: Shown = Display.table,
    db: Db = None,
) -> None:
    """List what was added, removed, renamed, retargeted or changed from A to B."""
    changes = workspace(context, db).diff(a, b, tolerance=tolerance, output=output)
    if output is None and display != Display.table:
        show(changes, display)
    elif output is None and changes.rows:
        show(changes.only([c for c in changes.columns if any(changes.column(c))]))


def _tell(lines: Rows) -> None:
    terminal.end_progress()
    for number, ((flow_id, flow, context), own) in enumerate(
        groupby(lines.rows, key=lambda row: row[:3])
    ):
        print("\n" * bool(number) + terminal.printable(f"{flow} | {context} | {flow_id}"))
        for *_, topic, subject, detail, target_id in own:
            names_target = topic in ("mapped", "split", "unconvertible", "candidate")
            parts = filter(None, (subject, detail, target_id if names_target else None))
            print(terminal.printable(f"  {topic:<14}{' | '.join(parts)}"))


def _show_findings(findings: Rows, *, is_whole: bool) -> None:
    """Every error, but not so many warnings of one kind that they push the errors off screen."""
    shown, hints = [], []
    for (severity, name), group in groupby(findings.rows, key=lambda row: row[:2]):
        rows = list(group)
        shown += rows if is_whole or severity == "error" else rows[:_SHOWN_PER_CHECK]
        if not is_whole and severity != "error" and len(rows) > _SHOWN_PER_CHECK:
            hints.append(f"{len(rows) - _SHOWN_PER_CHECK:,} more are shown by --only {name}.")
    show(Rows(findings.columns, shown).only([c for c in findings.columns if c != "flow_id"]))
    for hint in hints:
        note(hint)
