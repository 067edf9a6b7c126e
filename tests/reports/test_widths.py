"""Every kind of page, on a phone and on a desktop."""

import pytest
from inventory.cases import ingest_inventory
from support import write

LONG = "Rolling of hot steel into wide coils for the building trade of the north"
INVENTORY = f"""
    {LONG},DE,reference,steel,,1,kg
    {LONG},DE,elementary,CO2,air,2,kg
    {LONG},DE,elementary,Mecoprop,soil,1,kg
    Smelter,DE,reference,aluminium,,1,kg
    Smelter,DE,input,steel,,0.5,kg
    Smelter,DE,elementary,CO2,air,7,kg
"""
FACTORS = "code,title,unit,factor\n111110,Soybean farming,kg CO2e/USD,2\n"
LEDGER = "date,item,amount,unit\n2024-01-05,111110,1,USD\n2024-02-05,111110,3,USD\n"
UNITS = {"mapping": "flows", "result": " per kg", "comparison": " per kg", "footprint": "kg CO2e"}
OUTSIDE_ITS_CHART = """[...document.querySelectorAll(".chart text, .chart .bar")].filter((part) => {
    const [own, chart] = [part, part.closest("svg")].map((each) => each.getBoundingClientRect());
    return own.left < chart.left - 1 || own.right > chart.right + 1;
}).map((part) => part.outerHTML)"""


@pytest.fixture(scope="module")
def pages(with_method, tmp_path_factory):
    workspace, folder = with_method(), tmp_path_factory.mktemp("pages")
    ingest_inventory(workspace, INVENTORY)
    workspace.assess("inv", "m", output=folder / "result.html")
    workspace.export("inv_to_m", folder / "mapping.html")
    workspace.compare("inv_by_m", "steel", "aluminium", output=folder / "comparison.html")
    workspace.ingest(write(folder / "spend.csv", FACTORS))
    ledger = write(folder / "ledger.csv", LEDGER)
    workspace.footprint(ledger, "spend", period="month", output=folder / "footprint.html")
    return folder


@pytest.mark.parametrize("width", [420, 1280])
@pytest.mark.parametrize("name", UNITS)
def test_a_page_and_its_charts_fit_and_each_chart_has_its_unit(pages, browser, name, width):
    with browser.new_page(viewport={"width": width, "height": 800}) as page:
        page.goto((pages / f"{name}.html").as_uri())
        page.wait_for_selector(".chart")
        units = page.locator(".chart .unit").all_text_contents()

        assert page.evaluate("document.documentElement.scrollWidth") <= width
        assert page.evaluate(OUTSIDE_ITS_CHART) == []
        assert len(units) == page.locator(".chart").count()
        assert all(UNITS[name] in unit for unit in units), units


def test_a_footprint_names_codes_by_their_titles(pages, browser, with_method, tmp_path):
    workspace = with_method()
    workspace.ingest(pages / "spend.csv")
    workspace.footprint(pages / "ledger.csv", "spend", output=tmp_path / "page.html")
    with browser.new_page() as page:
        page.goto((tmp_path / "page.html").as_uri())
        assert "Soybean farming (111110): 8 kg CO2e" in page.text_content("#items")
