import shutil
import subprocess
import sys
from pathlib import Path

import duckdb
import pandas as pd
import pyarrow as pa
import pytest
from flows import factor, flow, mapped, rule
from support import repeated_keys, rows

import efdb
from efdb import bundled
from efdb.storage import logic

GRAINS = {
    "v1.dataset": ["name"],
    "v1.provenance": ["dataset", "role", "input"],
    "v1.flow": ["dataset", "flow_id"],
    "v1.context": ["dataset", "context", "direction"],
    "v1.indicator": ["dataset", "indicator"],
    "v1.factor": ["dataset", "flow_id", "indicator", "location"],
    "v1.match": ["mapping", "source_flow_id", "indicator"],
    "v1.coverage": ["mapping", "status", "map_type"],
    "v1.context_route": ["mapping", "source_context", "target_context", "only_for"],
    "v1.rule": ["dataset", "place"],
    "v1.rule_problem": ["mapping", "rule"],
    "identity.flow": ["dataset_id", "flow_id"],
    "identity.unit": ["spelling"],
    "identity.known_name": ["name"],
    "identity.known_formula": ["formula"],
    "identity.known_cas": ["substance", "cas"],
    "impact.mapped_factor": ["dataset_id", "flow_id", "indicator", "location", "target_flow_id"],
}


def fill(workspace):
    sources = [
        flow(name, context) for name in ("Ammonia", "Lost") for context in ("air", "air/urban")
    ]
    method = [factor("NH3", 1, context, **{"impact|other": 2}) for context in ("air", "air/rural")]
    return mapped(workspace, sources, method, [rule("FLOWNAME_MANUAL", "Lost", "Gone")]).workspace


@pytest.fixture(scope="module")
def filled(new_workspace):
    return fill(new_workspace())


@pytest.mark.parametrize("view", GRAINS)
def test_grain(filled, view):
    assert repeated_keys(filled, view, *GRAINS[view]) == []


def test_plain_duckdb_can_query_every_view(filled):
    script = """
import duckdb, sys
connection = duckdb.connect(sys.argv[1], read_only=True)
views = connection.sql("select schema_name, view_name from duckdb_views() where not internal")
for schema, view in views.fetchall():
    connection.sql(f'from {schema}."{view}"').fetchall()
    print(f"{schema}.{view}")
assert "efdb" not in sys.modules
"""
    ran = subprocess.run(
        [sys.executable, "-c", script, filled.path], capture_output=True, text=True
    )

    assert ran.stderr == ""
    files = logic.bundled_files().values()
    assert set(ran.stdout.split()) == {file.name for file in files if file.object_type == "view"}


def test_every_public_view_and_column_has_a_comment(filled):
    uncommented = rows(
        filled,
        "select table_name, column_name from duckdb_columns()"
        " where schema_name = 'v1' and comment is null"
        " union all select view_name, '' from duckdb_views()"
        " where schema_name = 'v1' and comment is null",
    )

    assert uncommented == []


def test_every_sql_file_opens_with_a_comment():
    assert [
        path for path in bundled.SQL.rglob("*.sql") if not path.read_text().startswith("-- ")
    ] == []


def test_built_in_cas_numbers_and_references_hold(filled):
    assert (
        rows(filled, "from identity.known_cas where identity.is_valid_cas(cas) is not true") == []
    )
    used = "select unnest([substance, proxy]) from knowledge.proxy"
    used += " union select substance from knowledge.bridge"
    used += " union select substance from knowledge.crossing"
    known = (
        "select substance from identity.known_name union select substance from knowledge.qualifier"
    )
    assert rows(filled, f"({used}) except ({known})") == []


def test_results_can_be_arrow_tables(filled):
    assert isinstance(efdb.open(filled.path, tables="arrow").list(), pa.Table)


def test_show_gives_provenance_and_lineage(filled):
    facts = filled.show("m")
    columns = filled.show("v1.match").set_index("column")

    assert facts[facts.property == "made from"].value.str.contains("source as source").any()
    assert columns.lineage["status"] == "core.match.status"
    assert columns.description["status"].startswith("mapped, split")


def test_a_mapping_outlives_its_replaced_list_and_says_that_it_is_stale(filled, copy_of):
    ws = copy_of(filled)
    before = rows(ws, "from v1.match order by all")

    ws.ingest(pd.DataFrame([flow("Other")]), name="source", replace=True)

    assert rows(ws, "from v1.match order by all") == before
    assert rows(ws, "select name, stale from v1.dataset where stale != ''") == [
        ("m", "source has changed")
    ]
    ws.map("source", "target", name="m")
    assert rows(ws, "select name from v1.dataset where stale != ''") == []
    assert rows(ws, "select count(*) from core.dataset where not is_current") == [(0,)]


def test_the_changes_of_an_upgrade_are_one_phrase(filled, copy_of, tmp_path, said):
    ws = copy_of(filled)
    with duckdb.connect(ws.path) as connection:
        connection.execute("update core.dataset_logic set checksum = 'earlier'")

    ws.export("m", tmp_path / "m.csv")

    assert "out of date: efdb's logic has changed, as v1.provenance shows." in said()


def test_remove_asks_before_it_takes_a_mapping_along(filled, copy_of):
    ws = copy_of(filled)

    with pytest.raises(efdb.InputError, match=r"used to make 'm'.*--cascade"):
        ws.remove("source")
    assert ws.remove("source", cascade=True).removed.tolist() == ["source", "m"]
    ws.remove(ws.list().name.tolist())

    tables = rows(
        ws,
        "select table_name from duckdb_columns()"
        " where schema_name = 'core' and column_name = 'dataset_id'",
    )
    assert [table for (table,) in tables if rows(ws, f'from core."{table}"')] == []


def test_a_mapping_cannot_take_the_name_of_a_list(filled):
    with pytest.raises(efdb.NameTakenError):
        filled.map("source", "target", name="target")


def test_only_changed_views_and_their_readers_are_rebuilt(ws):
    with duckdb.connect(ws.path) as connection:
        for view in ("v1.rule", "v1.context"):
            connection.execute(f"create or replace view {view} as select 'tampered' as mark")
        connection.execute("update core.logic set file_checksum = 'old' where name = 'v1.rule'")
        connection.execute(
            "update core.logic set file_checksum = 'old' where name = 'knowledge.unit'"
        )
        connection.execute(
            "insert into knowledge.unit (unit, dimension, scale) values ('stone', 'mass', 6.35)"
        )

    assert "rule_type" in ws.sql("from v1.rule").columns
    assert ws.sql("from v1.context").mark.tolist() == ["tampered"]
    assert ws.sql("select identity.unit_ratio('stone', 'g') as grams").grams[0] == 6350


@pytest.mark.parametrize(
    ("prepare", "message"),
    [
        ("update core.workspace set format_version = 99", "format 99, from a newer efdb"),
        ("drop table core.workspace", "not an efdb workspace"),
        ("pragma disable_checkpoint_on_shutdown; drop table core.workspace", "not an efdb"),
        (None, "Cannot open .* as a workspace"),
    ],
)
def test_a_file_that_is_not_ours_is_refused_untouched(ws, closing_at_once, prepare, message):
    if prepare:
        with duckdb.connect(ws.path) as connection:
            connection.execute(prepare)
    else:
        ws.path.write_text("a,b\n1,2\n")
    before = {path: path.read_bytes() for path in ws.path.parent.iterdir()}

    for call in (ws.list, lambda: ws.ingest(pd.DataFrame([flow("A")]), name="a")):
        with pytest.raises(efdb.WorkspaceError, match=message):
            call()

    assert {path: path.read_bytes() for path in ws.path.parent.iterdir()} == before


def test_without_a_cache_a_workspace_is_built_in_place(tmp_path, monkeypatch, new_workspace):
    (tmp_path / "not a folder").touch()
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "not a folder"))
    workspace = efdb.open(tmp_path / "built.duckdb")

    assert workspace.list().empty
    assert not workspace.path.exists()
    workspace.sql("select 1", write=True)
    query = "from core.logic order by name"
    assert rows(workspace, query) == rows(new_workspace(), query)


def test_a_workspace_cannot_be_named_after_a_schema(tmp_path):
    with pytest.raises(efdb.WorkspaceError, match="another file name"):
        efdb.open(tmp_path / "impact.duckdb").sql("select 1", write=True)


@pytest.fixture
def format_1(tmp_path, closing_at_once):
    with duckdb.connect(tmp_path / "old.duckdb") as connection:
        connection.execute((Path(__file__).parent / "format_1.sql").read_text(encoding="utf-8"))
    return efdb.open(tmp_path / "old.duckdb")


def test_a_format_1_workspace_opens_whole(format_1, new_workspace):
    factors = format_1.sql("select flow, value from v1.factor where dataset = 'm' order by all")

    assert factors.to_numpy().tolist() == [["Ammonia", 0.002]]
    assert format_1.list().name.tolist() == ["m", "names", "source", "target"]
    columns = (
        "select schema_name, table_name, column_name, data_type, is_nullable, column_default"
        " from duckdb_columns() where not internal order by all"
    )
    assert rows(format_1, columns) == rows(new_workspace(), columns)
    assert format_1.map("source", "target", rules="names").flows.sum() == 2


@pytest.mark.parametrize(
    "script", ["alter table core.flow add column note varchar", "select error('no')"]
)
def test_a_migration_keeps_a_backup_and_is_all_or_nothing(format_1, tmp_path, monkeypatch, script):
    schema = shutil.copytree(bundled.SCHEMA, tmp_path / "schema")
    (schema / "900_later.sql").write_text(script)
    monkeypatch.setattr(bundled, "SCHEMA", schema)
    before = format_1.path.read_bytes()

    if "error" in script:
        with pytest.raises(duckdb.Error):
            format_1.list()
    else:
        assert len(format_1.list()) == 4

    assert rows(format_1, "from core.workspace") == [(1 if "error" in script else 900,)]
    assert (tmp_path / "old.duckdb.format1.bak").read_bytes() == before
