"""The `efdb` program."""

import atexit
import gc
import os
import sys
from pathlib import Path
from typing import Annotated

import typer

from efdb.cli import catalog, impact, inventory, ledger, mapping, quick, results, review, terminal
from efdb.cli.interrupts import was_interrupted
from efdb.cli.options import DB_HELP
from efdb.errors import EfdbError
from efdb.imports import hiding_pandas
from efdb.version import __version__

app = typer.Typer(
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
    epilog="Example: efdb demo",
)
GROUPS = [module.app for module in (catalog, mapping, review, inventory, impact, results, ledger)]
JOBS = {
    "Start here": ("demo",),
    "Get data in and out": ("ingest", "export", "formats"),
    "Match flows, and review the matches": ("map", "convert", "check", "diff"),
    "Score products and spending": ("assess", "footprint", "explain", "compare"),
    "Look around the workspace": ("find", "list", "show", "sql", "remove"),
}
_COMMANDS = quick.by_name(*GROUPS)
for job, names in JOBS.items():
    app.registered_commands += [_COMMANDS[name] for name in names]
    for name in names:
        _COMMANDS[name].rich_help_panel = job


def _print_version(is_wanted: bool) -> None:
    if is_wanted:
        print(f"efdb {__version__}")
        raise typer.Exit


@app.callback()
def efdb(
    context: typer.Context,
    db: Annotated[Path | None, typer.Option(metavar="FILE", help=DB_HELP)] = None,
    version: Annotated[
        bool,
        typer.Option(
            "--version", callback=_print_version, is_eager=True, help="Print the version."
        ),
    ] = False,
) -> None:
    """Map elementary flows and compute life cycle impacts, in one DuckDB file."""
    context.obj = db


def _dispatch(words: list[str]) -> None:
    if not (call := quick.parsed(_COMMANDS, words)):
        app(prog_name="efdb")
        return
    try:
        call[0](**call[1])
    except typer.BadParameter:  # raised before any work is done, and typer's to tell
        app(prog_name="efdb")
    except typer.Exit as ending:
        sys.exit(ending.exit_code)
    sys.exit(0)


def run() -> None:
    # Imported libraries are most of a command's objects, and never garbage: search them seldom,
    # and not at all on the way out.
    gc.set_threshold(50_000)
    atexit.register(gc.freeze)
    try:
        with terminal.showing_messages(), hiding_pandas():
            _dispatch(sys.argv[1:])
    except BrokenPipeError:
        # The reader, such as `head`, has gone; Python would complain again when it flushes.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except (EfdbError, OSError) as error:
        if not was_interrupted():
            print(f"error: {terminal.printable(str(error))}", file=sys.stderr)
        sys.exit(1)
