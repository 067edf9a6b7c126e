"""Options that several commands have."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from efdb.cli.output import Rows, fetch_rows
from efdb.errors import EfdbError
from efdb.storage import connection
from efdb.workspace import Workspace, default_path

DB_HELP = "The workspace. Default: $EFDB_DB, else ./efdb.duckdb."


class Profile(StrEnum):
    safe = "safe"
    glad = "glad"


class Display(StrEnum):
    table = "table"
    csv = "csv"
    json = "json"


def workspace(context: typer.Context, db: Path | None) -> Workspace[Rows]:
    """--db may stand before or after the command."""
    return Workspace(db or context.obj or default_path(), fetch_rows)


def settings_from(pairs: list[str] | None) -> dict[str, str]:
    for pair in pairs or []:
        if "=" not in pair:
            raise typer.BadParameter(f"'{pair}' is not KEY=VALUE.", param_hint="--set")
    return {key: value for key, _, value in (pair.partition("=") for pair in pairs or [])}


def dataset_names(context: typer.Context, incomplete: str) -> list[str]:
    """For shell completion."""
    given = context.params.get("db") or context.find_root().params.get("db")
    path = Path(given or default_path())
    if not path.exists():
        return []
    try:
        with connection.reading(path) as session:
            return session.column(
                "select name from core.dataset where is_current and starts_with(name, ?)",
                incomplete,
            )
    except EfdbError:
        return []


def name_argument(help: str, metavar: str | None = None) -> typer.models.ArgumentInfo:
    return typer.Argument(
        help=help, metavar=metavar, autocompletion=dataset_names, show_default=False
    )


Db = Annotated[Path | None, typer.Option("--db", metavar="FILE", help=DB_HELP)]
Output = Annotated[
    Path | None,
    typer.Option(
        "-o", "--output", metavar="FILE", help="A file to write; the extension picks its type."
    ),
]
Shown = Annotated[Display, typer.Option("--format", help="How to print the rows.")]
Settings = Annotated[
    list[str] | None,
    typer.Option("--set", metavar="KEY=VALUE", help="A setting of the format or calculation."),
]
Rules = Annotated[
    list[str] | None,
    typer.Option("--rules", metavar="R", help="A file of rules or an ingested name. Repeatable."),
]
ProfileOption = Annotated[
    Profile, typer.Option(help="safe guards each match; glad is the GLAD report's plain hierarchy.")
]
ConventionsOption = Annotated[
    str | None,
    typer.Option(
        metavar="NAME",
        help="Whose choices to follow where the data leave one open: ecoinvent, epa, simapro, or"
        " your own file.",
    ),
]
Groups = Annotated[
    bool, typer.Option(help="Put a substance that the target lacks into its narrowest group.")
]
