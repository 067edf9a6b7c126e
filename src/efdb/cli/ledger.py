"""footprint."""

import sys
from enum import StrEnum
from pathlib import Path
from typing import Annotated, Any

import typer

from efdb.cli.options import Db, Display, Shown, dataset_names, workspace
from efdb.cli.output import Rows, show
from efdb.cli.scores import show_scores

app = typer.Typer()

_COUNTS_OF_GAPS = ("flows_without_factor", "unlinked_inputs", "possibly_missed")
_MOST_GROUPS_SHOWN = 500
_ITEMS = "From your names to items"
_MONEY = "Money"
_SHARED = "A shared burden"
_SCALE = "Scale"
_FILE = "If the ledger is not read as it should be"


class EngineName(StrEnum):
    duckdb = "duckdb"
    spark = "spark"


class Period(StrEnum):
    hour = "hour"
    day = "day"
    week = "week"
    month = "month"
    quarter = "quarter"
    year = "year"


def _option(help: str, metavar: str | None = None, panel: str | None = None) -> Any:
    return typer.Option(help=help, metavar=metavar, rich_help_panel=panel)


@app.command(epilog="Example: efdb footprint ledger.csv grid spend --by department -o report.html")
def footprint(
    context: typer.Context,
    ledger: Annotated[
        str,
        typer.Argument(
            help="CSV, xlsx, Parquet or JSON: one or more files, a folder or a pattern."
        ),
    ],
    results: Annotated[
        list[str],
        typer.Argument(
            metavar="RESULT...", help="Results of `efdb assess`.", autocompletion=dataset_names
        ),
    ],
    output: Annotated[
        Path | None,
        typer.Option(
            "-o",
            "--output",
            metavar="FILE",
            help="Gets each transaction, or with --by or --period the totals. A name in .html"
            " gets the report, and an empty folder Parquet files.",
        ),
    ] = None,
    each: Annotated[
        bool, typer.Option("--each", help="Give each transaction, not the totals.")
    ] = False,
    by: Annotated[list[str] | None, _option("Total by a column. Repeatable.", "COLUMN")] = None,
    period: Annotated[Period | None, _option("Total by period.")] = None,
    unscored: Annotated[
        Path | None, _option("Gets the rows without a factor, with their reasons.", "FILE")
    ] = None,
    accounts: Annotated[
        Path | None, _option("A table that maps your account names to items.", "FILE", _ITEMS)
    ] = None,
    suggest: Annotated[
        Path | None, _option("Gets an accounts table with guesses, to check.", "FILE", _ITEMS)
    ] = None,
    concordance: Annotated[
        list[str] | None,
        _option("From codes to items: FILE, FILE::FROM::TO, or mcc. Repeatable.", "TABLE", _ITEMS),
    ] = None,
    default: Annotated[
        list[str] | None,
        _option("What holds for rows that do not say, as unit=USD. Repeatable.", "COLUMN=VALUE"),
    ] = None,
    rates: Annotated[Path | None, _option("Exchange rates by date.", "FILE", _MONEY)] = None,
    price_index: Annotated[
        Path | None, _option("Price levels or inflation by year.", "FILE", _MONEY)
    ] = None,
    timezone: Annotated[
        str | None,
        _option("The zone of times that state none, and of --period: Europe/Paris, UTC.", "ZONE"),
    ] = None,
    format: Shown = Display.table,
    shared: Annotated[
        Path | None,
        _option("Amounts by period, to divide over each period's transactions.", "FILE", _SHARED),
    ] = None,
    allocate_by: Annotated[
        str | None, _option("Divide it by this column. Default: equally.", "COLUMN", _SHARED)
    ] = None,
    engine: Annotated[EngineName, _option("What reads the rows.", panel=_SCALE)] = (
        EngineName.duckdb
    ),
    master: Annotated[str | None, _option("Spark's master. Default: local.", "URL", _SCALE)] = None,
    column: Annotated[
        list[str] | None,
        _option(
            "Which column is id, time, item, location, quantity or unit.", "ROLE=HEADER", _FILE
        ),
    ] = None,
    time_format: Annotated[str | None, _option("Such as '%d/%m/%Y %H:%M'.", panel=_FILE)] = None,
    encoding: Annotated[str | None, _option("Such as cp1250.", panel=_FILE)] = None,
    delimiter: Annotated[str | None, _option("One character, or tab.", panel=_FILE)] = None,
    decimal: Annotated[str | None, _option("The decimal mark: . or ,", panel=_FILE)] = None,
    sheet: Annotated[str | None, _option("The sheet to read.", panel=_FILE)] = None,
    db: Db = None,
) -> None:
    """Compute the impact of each transaction of a ledger."""
    files, names = _split(ledger, results)
    rows = workspace(context, db).footprint(
        files,
        *names,
        output=output,
        each=each,
        by=by or (),
        period=period.value if period else None,
        unscored=unscored,
        accounts=accounts,
        concordances=concordance,
        suggest=suggest,
        defaults=_pairs(default, "--default", "COLUMN=VALUE"),
        rates=rates,
        price_index=price_index,
        shared=shared,
        allocate_by=allocate_by,
        timezone=timezone,
        engine=engine.value,
        master=master,
        columns=_pairs(column, "--column", "ROLE=HEADER"),
        time_format=time_format,
        encoding=encoding,
        delimiter=delimiter,
        decimal=decimal,
        sheet=sheet,
    )
    if sys.stdout.isatty() and format == Display.table and each:
        show(_telling_columns(rows))
    elif sys.stdout.isatty() and format == Display.table:
        labels = rows.columns[: rows.columns.index("indicator")]
        show_scores(rows, labels, _MOST_GROUPS_SHOWN)
    else:
        show(rows, format)


def _telling_columns(lines: Rows) -> Rows:
    """Without what repeats the value, or says that nothing is missing."""
    idle = {"level", "result"}
    if "low" in lines.columns:
        if lines.column("low") == lines.column("value") == lines.column("high"):
            idle |= {"low", "high"}
        idle |= {name for name in _COUNTS_OF_GAPS if not any(lines.column(name))}
    return lines.only([name for name in lines.columns if name not in idle])


def _split(ledger: str, words: list[str]) -> tuple[list[str], list[str]]:
    """The shell turns `2024-*.csv` into several files, which come before the results' names."""
    count = 0
    while count < len(words) and Path(words[count]).suffix and Path(words[count]).is_file():
        count += 1
    return [ledger, *words[:count]], words[count:]


def _pairs(given: list[str] | None, option: str, shape: str) -> dict[str, str]:
    pairs = given or []
    for pair in pairs:
        if "=" not in pair:
            raise typer.BadParameter(f"'{pair}' is not {shape}.", param_hint=option)
    return {role: header for role, _, header in (pair.partition("=") for pair in pairs)}
