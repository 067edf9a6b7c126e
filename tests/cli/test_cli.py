import inspect
import io
import json
import os
import subprocess
import sys

import pandas as pd
import pytest
from flows import flow
from support import write
from typer.main import get_command

import efdb
from efdb.cli import program, quick
from efdb.cli.app import app

COMMANDS = sorted(get_command(app).commands)


def test_the_designs_commands_are_all_there():
    contract = (
        "ingest map export sql list show remove explain check diff convert assess footprint demo"
    )

    assert set(contract.split()) <= set(COMMANDS)


@pytest.mark.parametrize("command", COMMANDS)
def test_each_command_has_an_example_and_a_method(cli, command):
    outcome = cli(command, "--help")

    assert outcome.status == 0
    assert f"efdb {command}" in outcome.out.partition("Example")[2]
    assert getattr(efdb.Workspace, command).__doc__


@pytest.mark.parametrize(
    "arguments", [["lsit"], ["map", "a"], ["map", "a", "b", "--profile", "bold"]]
)
def test_bad_usage_exits_with_2(cli, arguments):
    assert cli(*arguments).status == 2


def test_a_mistyped_name_gets_a_suggestion(cli, ws):
    ws.ingest(pd.DataFrame([flow("A")]), name="ecoinvent")

    for arguments in (["map", "ecoinvnet", "x"], ["show", "Ecoinvent"], ["remove", "ecoinven"]):
        outcome = cli(*arguments)
        assert (outcome.status, outcome.err.endswith("Did you mean 'ecoinvent'?\n")) == (1, True)


def test_the_workspace_is_the_option_else_the_variable_else_the_default(
    cli, new_workspace, monkeypatch
):
    first, second = new_workspace().path, new_workspace().path
    query = ["sql", "select path from duckdb_databases() where not internal", "--format", "csv"]
    default = cli(*query).out
    monkeypatch.setenv("EFDB_DB", str(first))

    assert default.split()[1] == os.path.abspath("efdb.duckdb")  # noqa: PTH100
    assert cli(*query).out.split()[1] == str(first)
    assert cli(*query, "--db", second).out.split()[1] == str(second)
    assert cli("--db", second, *query).out.split()[1] == str(second)


def test_sql_prints_tables_csv_and_json(cli):
    query = "select '=a' as name, 1.5::double as value, null as gap"

    assert cli("sql", query).out.splitlines()[2].split() == ["=a", "1.5"]
    assert cli("sql", query, "--format", "csv").out == "name,value,gap\n'=a,1.5,\n"
    assert json.loads(cli("sql", query, "--format", "json").out) == [
        {"name": "=a", "value": 1.5, "gap": None}
    ]


@pytest.mark.parametrize(
    "query",
    [
        "delete from knowledge.unit",
        "select 1; drop schema v1 cascade",
        "copy (select 1) to 'efdb.duckdb' (format csv)",
        "explain analyze copy (select 1) to 'efdb.duckdb' (format csv)",
        "attach 'other.duckdb'",
        "select * from nowhere",
        "selec 1",
        "",
    ],
)
def test_sql_changes_nothing_without_write(cli, ws, tmp_path, query):
    before = ws.path.read_bytes()

    outcome = cli("sql", query)

    assert (outcome.status, outcome.err[:6]) == (1, "error:")
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [before]


@pytest.mark.parametrize(
    "query",
    ["pivot knowledge.step on profile using count(*)", "explain select 1", "describe v1.flow"],
)
def test_other_ways_of_reading_are_allowed(cli, query):
    assert cli("sql", query).status == 0


def test_sql_with_write_is_one_transaction(cli):
    assert cli("sql", "--write", "create table mine as select 1 as x").status == 0
    assert cli("sql", "--write", "delete from mine; select error('no')").status == 1
    assert cli("sql", "from mine", "--format", "csv").out == "x\n1\n"


def test_no_export_overwrites_a_workspace(cli, ws, tmp_path):
    (tmp_path / "copy.csv").write_bytes(ws.path.read_bytes())

    assert "is a DuckDB file" in cli("sql", "select 1", "-o", "copy.csv").err


def test_quick_commands_import_no_heavy_library(ws):
    script = """
import atexit, sys
heavy = {"pandas", "pyarrow", "numpy", "sqlglot", "rich"}
atexit.register(lambda: print(sorted(heavy & set(sys.modules))))
from efdb.cli.app import main
main()
"""
    for arguments in (["list"], ["sql", "select 1"]):
        command = [sys.executable, "-c", script, *arguments, "--db", ws.path]
        assert subprocess.run(command, capture_output=True, text=True).stdout.endswith("[]\n")


def test_the_shell_completes_commands_and_dataset_names(ws, tmp_path):
    ws.ingest(write(tmp_path / "recipe.csv", "Flowable,Unit,Context\nA,kg,air\n"))

    def complete(line):
        words = {"COMP_WORDS": line, "COMP_CWORD": str(line.count(" ")), "EFDB_DB": str(ws.path)}
        environment = os.environ | words | {"_EFDB_COMPLETE": "complete_bash"}
        command = [sys.executable, "-m", "efdb"]
        return subprocess.run(
            command, env=environment, capture_output=True, text=True
        ).stdout.split()

    assert complete("efdb ing") == ["ingest"]
    assert complete("efdb show rec") == ["recipe"]


@pytest.mark.parametrize("is_terminal", [True, False])
def test_progress_shows_on_a_terminal_only(cli, tmp_path, monkeypatch, is_terminal):
    path = write(tmp_path / "list.csv", "Flowable,Unit,Context\nA,kg,air\n")
    screen = io.StringIO()
    screen.isatty = lambda: is_terminal
    monkeypatch.setattr(sys, "stderr", screen)
    monkeypatch.setenv("TERM", "xterm")

    assert cli("ingest", path).status == 0

    # The last message is drawn as the display stops, however quick or slow the work was.
    assert "Saving" in screen.getvalue() if is_terminal else screen.getvalue() == ""


PLAIN = [
    "list",
    "ingest a.csv b.csv --name n --replace --set a=b --set c=d --db w.duckdb",
    "map a b --rules r --rules s --profile glad -o x.csv",
    "assess a b --limit 7 --name one --name two",
    "footprint ledger.csv one two --by site --each --period week --format json",
    "export a --output x.csv",
]
NOT_PLAIN = [
    *("", "--help", "map a", "map a b c", "map a b --nonsense", "map a b --profile other"),
    *("map a b --no-groups", "assess a b --limit -1", "export a", "--db w.duckdb list"),
    *("map a b --name", "map a b --name=n", "list -h", "lsit"),
]


@pytest.mark.parametrize("line", PLAIN)
def test_a_plain_line_is_read_as_typer_reads_it(line):
    name, *words = line.split()
    careful = get_command(program.app).commands[name].make_context(name, [*words]).params

    command, quickly = quick.parsed(quick.by_name(*program.GROUPS), [name, *words])

    defaults = {key: p.default for key, p in inspect.signature(command).parameters.items()}
    assert {key: _said((defaults | quickly)[key]) for key in careful} == {
        key: _said(value) for key, value in careful.items()
    }


def _said(value):
    if isinstance(value, list | tuple):
        return [str(part) for part in value] or None
    return value and str(value)


@pytest.mark.parametrize("line", NOT_PLAIN)
def test_any_other_line_is_left_to_typer(line):
    assert quick.parsed(quick.by_name(*program.GROUPS), line.split()) is None
