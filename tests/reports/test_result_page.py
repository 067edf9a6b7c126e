import pytest
from inventory.cases import ingest_inventory
from support import read_csv

from efdb import bundled

EXAMPLES = bundled.DATA / "examples"
ODD = "</script><img src=x onerror=alert(1)>"
INVENTORY = f"""
    Farm,ES,reference,crop,,1,kg
    Farm,ES,elementary,Carbon dioxide,air,2,kg
    Farm,ES,elementary,Sulfur hexafluoride,air,1,g
    Farm,ES,elementary,Mecoprop,soil,2,kg
    Farm,ES,elementary,Glitter,air,3,kg
    {ODD},ES,reference,meal,,1,kg
    {ODD},ES,input,crop,,0.5,kg
    {ODD},ES,input,salt,,1,g
    {ODD},ES,elementary,Carbon dioxide,air,1,kg
    Grid,ES,reference,power,,1,kWh
    Grid,ES,elementary,Carbon dioxide,air,99,kg
"""


@pytest.fixture(scope="module")
def assessed(with_method):
    workspace = with_method()
    ingest_inventory(workspace, INVENTORY)
    workspace.assess("inv", "m")
    return workspace


@pytest.fixture
def open_report(browser, tmp_path):
    page, faults = browser.new_page(), []
    page.on("pageerror", faults.append)
    page.on("dialog", faults.append)
    page.on("request", lambda request: request.url.startswith("file:") or faults.append(request))

    def visit(workspace, name):
        page.goto(workspace.export(name, tmp_path / "report.html").as_uri())
        page.wait_for_selector("#ranking svg")
        return page

    yield visit
    page.close()
    assert faults == []


def test_the_report_ranks_within_a_unit_and_charts_the_chosen_item(assessed, open_report):
    page = open_report(assessed, "inv_by_m")
    assert page.locator("#items td:first-child").all_inner_texts() == ["Farm", ODD]
    page.click("#items tr:nth-child(3)")
    assert "12 kg CO2-eq per kg" in page.inner_text("#score")
    assert page.locator("#activity g > title").all_text_contents()[:2] == [
        "The whole score: 12 kg CO2-eq per kg",
        "Farm, ES: 11 kg CO2-eq per kg",
    ]
    assert "Sulfur hexafluoride" in page.text_content("#flow")
    assert "Glitter\tair\t1.5\tkg" in page.inner_text("#missing")
    assert "salt" in page.inner_text("#unlinked")
    page.select_option("#indicator", label="tox|TP")
    assert "allow 0 to 10" in page.inner_text("#trust")
    assert "without a provider in its supply chain: 1" in page.inner_text("#trust")
    assert "Mecoprop\tsoil\t+10\tmissed: ambiguous" in page.inner_text("#effects")
    page.fill("#find", "grid")
    assert page.inner_text("#item") == "Grid, ES"


def test_a_mix_is_charted_by_generation_and_over_time(ws, open_report):
    folder = EXAMPLES / "electricity"
    ws.ingest(folder / "grid_mix.csv")
    ws.ingest(folder / "grid_vector.csv", units=folder / "grid_units.csv")
    ws.assess("grid_mix", "grid_vector", name="r")
    page = open_report(ws, "r")
    page.wait_for_selector("#time .bar")
    page.wait_for_selector("#generation .bar")
    assert not page.is_visible("#flow")
    assert not page.is_visible("#untraced")


def test_an_input_output_table_is_charted_by_origin(ws, open_report):
    ws.ingest(EXAMPLES / "mrio/table", EXAMPLES / "mrio/factors.csv")
    ws.assess("table", "factors", name="r", settings={"breakdown": "FI/Food"})
    page = open_report(ws, "r")
    page.wait_for_selector("#origin .bar")
    assert page.inner_text("#item") == "Food, FI"


@pytest.mark.parametrize(
    ("format", "column", "value"),
    [
        ("impacts", "flows_without_factor", "2"),
        ("contributions", "contributor", "Sulfur hexafluoride"),
        ("missing-factors", "flow", "Glitter"),
        ("links", "status", "unlinked"),
    ],
)
def test_tables(assessed, tmp_path, format, column, value):
    path = assessed.export("inv_by_m", tmp_path / "out.csv", format=format)
    assert value in {row[column] for row in read_csv(path)}
