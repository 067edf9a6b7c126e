"""assess."""

import sys
from typing import Annotated

import typer

from efdb.cli.options import (
    ConventionsOption,
    Db,
    Groups,
    Output,
    Profile,
    ProfileOption,
    Rules,
    Settings,
    dataset_names,
    name_argument,
    settings_from,
    workspace,
)
from efdb.cli.output import show
from efdb.cli.scores import show_scores
from efdb.messages import note

app = typer.Typer()

_MOST_SCORES_OF_AN_ITEM = 500


@app.command(epilog="Example: efdb assess uslci recipe -o scores.csv")
def assess(
    context: typer.Context,
    subject: Annotated[str, name_argument("An inventory, input-output table or electricity mix.")],
    method: Annotated[str, name_argument("A method, or for a mix an impact vector.")],
    name: Annotated[
        str | None, typer.Option(help="The result's name. Default: SUBJECT_by_METHOD.")
    ] = None,
    output: Output = None,
    format: Annotated[str | None, typer.Option(help="The format of -o, as in export.")] = None,
    background: Annotated[
        list[str] | None,
        typer.Option(
            metavar="NAME",
            help="An inventory or result that supplies the inputs. Repeatable.",
            autocompletion=dataset_names,
        ),
    ] = None,
    factors: Annotated[
        list[str] | None,
        typer.Option(
            metavar="NAME", help="Damage, normalisation or weighting factors. Repeatable."
        ),
    ] = None,
    rules: Rules = None,
    profile: ProfileOption = Profile.safe,
    conventions: ConventionsOption = None,
    groups: Groups = True,
    allocation: Annotated[
        str | None, typer.Option(help="Inventories: how to divide a multi-output process.")
    ] = None,
    origin: Annotated[
        str | None,
        typer.Option(help="Input-output tables: the table that says where a driver occurs."),
    ] = None,
    variant: Annotated[
        str | None, typer.Option(help="Input-output tables: consumption or direct.")
    ] = None,
    exchanges: Annotated[
        str | None,
        typer.Option(
            metavar="NAME",
            help="Mixes: physical flows, to trace what each country consumes.",
            autocompletion=dataset_names,
        ),
    ] = None,
    period: Annotated[
        str | None, typer.Option(help="Mixes: step, hour, day, week, month, quarter or year.")
    ] = None,
    fallback: Annotated[
        str | None,
        typer.Option(help="Mixes: for a type without a factor, same-type, omit or a vector row."),
    ] = None,
    settings: Settings = None,
    limit: Annotated[
        int, typer.Option(min=0, help="How many rows to print; on a terminal, items.")
    ] = 50,
    db: Db = None,
) -> None:
    """Compute the impact per unit of each item."""
    named = {"allocation": allocation, "variant": variant, "period": period, "fallback": fallback}
    is_read = sys.stdout.isatty()
    rows = workspace(context, db).assess(
        subject,
        method,
        name=name,
        output=output,
        format=format,
        origin=origin,
        exchanges=exchanges,
        factors=factors or (),
        background=background or (),
        rules=rules,
        profile=profile.value,
        conventions=conventions,
        groups=groups,
        settings=settings_from(settings) | {key: value for key, value in named.items() if value},
        limit=0 if output else (limit + 1) * _MOST_SCORES_OF_AN_ITEM if is_read else limit,
    )
    if output is None and is_read:
        show_scores(rows, ["item", "location", "period", "unit"], limit)
    elif output is None:
        show(rows)
        if 0 < limit == len(rows.rows):
            note(f"These are the first {limit} rows. -o writes all, and v1.impact has them.")
