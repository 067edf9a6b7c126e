"""ingest, export, sql, list, show, remove and formats."""

import shutil
import sys
import textwrap
from pathlib import Path
from typing import Annotated

import typer

from efdb.cli.options import (
    Db,
    Display,
    Output,
    Settings,
    Shown,
    name_argument,
    settings_from,
    workspace,
)
from efdb.cli.output import Rows
from efdb.cli.output import show as show_rows

app = typer.Typer()

_FILE_PANEL = "If a file is not read as it should be"


@app.command(epilog="Example: efdb ingest recipe.csv --name recipe --units recipe_units.csv")
def ingest(
    context: typer.Context,
    paths: Annotated[
        list[Path], typer.Argument(metavar="PATH...", help="Files, archives or folders.")
    ],
    name: Annotated[
        str | None, typer.Option(help="The dataset's name. Default: the file's stem.")
    ] = None,
    kind: Annotated[
        str | None, typer.Option(help="flowlist, method, rules and so on. Default: detected.")
    ] = None,
    units: Annotated[
        Path | None, typer.Option(metavar="FILE", help="The units of a method's indicators.")
    ] = None,
    replace: Annotated[
        bool, typer.Option("--replace", help="Replace a dataset of that name.")
    ] = False,
    settings: Settings = None,
    format: Annotated[
        str | None, typer.Option(help="One of `efdb formats`.", rich_help_panel=_FILE_PANEL)
    ] = None,
    encoding: Annotated[
        str | None, typer.Option(help="Such as cp1250.", rich_help_panel=_FILE_PANEL)
    ] = None,
    delimiter: Annotated[
        str | None, typer.Option(help="One character, or tab.", rich_help_panel=_FILE_PANEL)
    ] = None,
    decimal: Annotated[
        str | None, typer.Option(help="The decimal mark: . or ,", rich_help_panel=_FILE_PANEL)
    ] = None,
    sheet: Annotated[
        str | None, typer.Option(help="The sheet to read.", rich_help_panel=_FILE_PANEL)
    ] = None,
    db: Db = None,
) -> None:
    """Load files into the workspace. The format is detected from the content."""
    loaded = workspace(context, db).ingest(
        *paths,
        name=name,
        kind=kind,
        format=format,
        units=units,
        replace=replace,
        encoding=encoding,
        delimiter=delimiter,
        decimal=decimal,
        sheet=sheet,
        settings=settings_from(settings),
    )
    show_rows(loaded)


@app.command(epilog="Example: efdb export flows_to_recipe -o factors.parquet --format long")
def export(
    context: typer.Context,
    name: Annotated[str, name_argument("A dataset, a view, or a template such as rules-template.")],
    output: Annotated[
        Path,
        typer.Option("-o", "--output", metavar="FILE", help="csv, xlsx, parquet, json or html."),
    ],
    format: Annotated[
        str | None, typer.Option(help="One of `efdb formats`. Default: the usual one.")
    ] = None,
    settings: Settings = None,
    db: Db = None,
) -> None:
    """Write a dataset, mapping or result to a file."""
    workspace(context, db).export(name, output, format=format, settings=settings_from(settings))


@app.command(epilog='Example: efdb sql "select * from v1.factor limit 5"')
def sql(
    context: typer.Context,
    query: Annotated[str, typer.Argument(help="DuckDB SQL.")],
    output: Output = None,
    display: Shown = Display.table,
    write: Annotated[bool, typer.Option("--write", help="Allow changes to the workspace.")] = False,
    db: Db = None,
) -> None:
    """Query the workspace. The views in the schema v1 are the stable ones."""
    rows = workspace(context, db).sql(query, output=output, write=write)
    if output is None:
        show_rows(rows, display, is_exact=True)


@app.command("list", epilog="Example: efdb list --format json")
def list_datasets(context: typer.Context, display: Shown = Display.table, db: Db = None) -> None:
    """List the datasets, and say which are out of date."""
    show_rows(workspace(context, db).list(), display)


@app.command(epilog="Example: efdb show v1.match")
def show(
    context: typer.Context,
    name: Annotated[str, name_argument("A dataset or a view.")],
    display: Shown = Display.table,
    db: Db = None,
) -> None:
    """Describe a dataset and what made it, or a view and its lineage."""
    show_rows(workspace(context, db).show(name), display)


@app.command(epilog="Example: efdb remove recipe --cascade")
def remove(
    context: typer.Context,
    names: Annotated[list[str], name_argument("Datasets.")],
    cascade: Annotated[
        bool, typer.Option("--cascade", help="Also remove what was made from them.")
    ] = False,
    db: Db = None,
) -> None:
    """Remove datasets from the workspace."""
    show_rows(workspace(context, db).remove(names, cascade=cascade))


@app.command(epilog="Example: efdb formats")
def formats(context: typer.Context, display: Shown = Display.table, db: Db = None) -> None:
    """List the formats that ingest reads and export writes."""
    rows = workspace(context, db).formats()
    if display == Display.table and sys.stdout.isatty():
        _show_formats(rows)
    else:
        show_rows(rows, display)


def _show_formats(rows: Rows) -> None:
    """Five columns of text do not fit a terminal."""
    groups: dict[str, list[tuple[str, str]]] = {}
    for command, name, scope, description, settings in rows.rows:
        title, text = f"ingest: {scope}", description
        if command == "export" and scope == "as NAME":
            title = "export NAME"
        elif command == "export":
            title, text = "export --format", f"{description} ({scope})"
        groups.setdefault(title, []).append(
            (name, f"{text}. --set {settings}" if settings else text)
        )
    indent = max(map(len, rows.column("format"))) + 4
    width = max(shutil.get_terminal_size().columns, indent + 20)
    for title in sorted(groups, key=lambda title: (title.startswith("export"), title)):
        print(f"\n{title}")
        for name, text in groups[title]:
            start = f"  {name}".ljust(indent)
            print(textwrap.fill(text, width, initial_indent=start, subsequent_indent=" " * indent))
