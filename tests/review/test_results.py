"""find, and explain and compare on results, also as a terminal shows them."""

import sys

import openpyxl
import pandas as pd
import pytest
from inventory.cases import ingest_inventory

from efdb.errors import InputError, UnknownNameError

DATABASE = """
    Grid,DE,reference,power,,1,kWh
    Grid,DE,elementary,CO2,air,0.4,kg
    Grid,FR,reference,power,,1,kWh
    Grid,FR,elementary,CO2,air,0.05,kg
    "Steel, hot rolled",DE,reference,steel,,1,kg
    "Steel, hot rolled",DE,input,power,,0.5,kWh,Grid (DE)
    "Steel, hot rolled",DE,input,ore,,2,kg
    "Steel, hot rolled",DE,elementary,CO2,air,1.8,kg
    "Steel, hot rolled",DE,elementary,Mecoprop,soil,1,kg
    "Steel, hot rolled",DE,elementary,Glitter,air,3,kg
    Aluminium sheet,DE,reference,aluminium,,1,kg
    Aluminium sheet,DE,input,power,,15.123456,kWh,Grid (DE)
    Aluminium sheet,DE,elementary,Mecoprop,soil,0.5,kg
"""


@pytest.fixture(scope="module")
def scored(with_method):
    workspace = with_method()
    ingest_inventory(workspace, DATABASE, "db")
    ingest_inventory(workspace, "Bike,,input,steel,,10,kg\nBike,,input,rubber,,1,kg", "bike")
    workspace.assess("bike", "m", background="db")
    return workspace


@pytest.fixture
def ws(scored, copy_of, tmp_path):
    return copy_of(scored, tmp_path)


@pytest.fixture
def terminal(cli, monkeypatch):
    def run(*words):
        monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
        monkeypatch.setenv("COLUMNS", "100")
        monkeypatch.setenv("NO_COLOR", "1")
        return cli(*words).out

    return run


@pytest.mark.parametrize("text", ["rolled steel", "STEL hot", "steel hot rol"])
def test_find_takes_words_in_any_order_and_with_a_slip(scored, text):
    assert scored.find(text).write_as.tolist() == ["Steel, hot rolled"]


def test_the_name_that_find_gives_tells_namesakes_apart(scored):
    (name,) = scored.find("power FR").write_as

    assert scored.explain("db_by_m", name).value[0] == 0.05
    assert scored.find("hexafluoride", kind="flow").dataset.tolist() == ["m"]
    assert scored.find("unobtainium").empty


def test_a_tree_goes_into_the_background_and_each_level_adds_up(scored):
    lines = scored.explain("bike_by_m", "Bike")

    tree = lines.query("section == 'tree' and kind != 'unlinked'")
    assert tree[["depth", "name", "amount", "factor"]].to_numpy().tolist() == [
        [0, "Bike", 1, 20],
        [1, "Steel, hot rolled", 10, 2],
        [2, "CO2", 18, 1],
        [2, "Grid", 5, 0.4],
        [3, "CO2", 2, 1],
    ]
    assert lines.query("section == 'flows'").value.tolist() == [20]
    missing = lines.query("section == 'missing'").set_index("name").amount.to_dict()
    assert missing == {"rubber": 1, "ore": 20, "Glitter": 30}
    assert "incomplete" in lines.note[0]


def test_a_doubtful_match_has_its_reason_and_effect(scored):
    (doubt,) = (
        scored.explain("bike_by_m", "bike", indicator="tox").query("kind == 'doubt'").itertuples()
    )

    assert (doubt.name, doubt.value) == ("Mecoprop", 100)
    assert "different CAS numbers" in doubt.note


def test_an_unknown_or_ambiguous_item_is_answered_with_names(scored):
    with pytest.raises(InputError, match=r"'Grid \(DE\)', 'Grid \(FR\)'"):
        scored.explain("db_by_m", "Grid")
    with pytest.raises(UnknownNameError, match="nearest: 'Aluminium sheet"):
        scored.explain("db_by_m", "aluminium foil")


def test_a_comparison_says_where_ranges_overlap(scored):
    rows = scored.compare("db_by_m", "steel", "aluminium").set_index(["indicator", "item"])

    assert rows.overlaps_with["tox|TP"].tolist() == ["Aluminium sheet", "Steel, hot rolled"]
    assert rows.overlaps_with["climate|GWP"].isna().all()
    assert rows.relative["climate|GWP"].tolist() == pytest.approx([2 / 6.0493824, 1])


def test_items_of_two_results_compare_with_a_word_on_their_units(scored, said):
    rows = scored.compare("db_by_m", "steel", "bike_by_m:Bike", indicator="climate")

    assert rows.value.tolist() == [2, 20]
    assert "per kg, activity" in said()


def test_a_terminal_gets_few_digits_and_no_ids_but_a_pipe_gets_all(cli, terminal):
    piped = cli("assess", "db", "m").out
    shown = terminal("assess", "db", "m")

    assert "6.0493824" in piped and "item_id" in piped and "period" in piped
    assert "6.049 " in shown and "item_id" not in shown and "period" not in shown
    assert shown.count("Aluminium sheet") == 1
    assert "6.0493824" in terminal("sql", "select value from v1.impact")


def test_a_terminal_gets_a_tree_and_items_side_by_side(terminal):
    assert "├─ 10 kg Steel, hot rolled [DE] × 2" in terminal("explain", "bike_by_m", "bike")
    assert "0 to 10" in terminal("compare", "db_by_m", "steel", "aluminium")


def test_a_workbook_opens_on_a_summary_and_keeps_its_table_first(scored, tmp_path):
    path = scored.export("db_by_m", tmp_path / "scores.xlsx")

    summary = list(openpyxl.load_workbook(path).active.values)
    assert ("Grid", "FR", None, "kWh", 0.05, 0, 0) in summary
    assert any(row[0].startswith("Warning: Left out") for row in summary if row[0])
    assert len(pd.read_excel(path, engine="openpyxl").query("indicator == 'climate|GWP'")) == 4


def test_the_formats_fit_a_terminal_and_help_has_every_command(cli, terminal):
    from efdb.cli import program, quick

    assert max(map(len, terminal("formats").splitlines())) <= 100
    assert "Score products and spending" in cli("--help").out
    assert sorted(sum(program.JOBS.values(), ())) == sorted(quick.by_name(*program.GROUPS))


def test_a_table_that_is_too_wide_keeps_its_numbers_whole(terminal):
    columns = ", ".join(f"123456.789::double as column_{number}" for number in range(12))
    assert terminal("sql", f"select {columns}").count("123456.789") == 12
