"""ILCD+EPD: results per declared unit and by module."""

import pytest
from inventory.cases import ingest_inventory, scores
from pytest import approx
from support import rows, write

from efdb.errors import InputError

SPACES = 'xmlns:common="http://lca.jrc.it/ILCD/Common" xmlns:epd="http://www.iai.kit.edu/EPD/2013"'
FLOW = f"""<flowDataSet {SPACES}><dataSetInformation><common:UUID>f</common:UUID>
<name><baseName>rod</baseName></name></dataSetInformation><quantitativeReference>
<referenceToReferenceFlowProperty>0</referenceToReferenceFlowProperty></quantitativeReference>
<flowProperty dataSetInternalID="0"><referenceToFlowPropertyDataSet><common:shortDescription>Mass
</common:shortDescription></referenceToFlowPropertyDataSet><meanValue>1000</meanValue>
</flowProperty></flowDataSet>"""


def result(title, unit, *amounts):
    values = "".join(
        f'<epd:amount epd:module="{module}" epd:scenario="{"".join(scenario)}">{value}</epd:amount>'
        for module, value, *scenario in amounts
    )
    return f"""<LCIAResult><referenceToLCIAMethodDataSet><common:shortDescription>{title}
    </common:shortDescription></referenceToLCIAMethodDataSet><meanAmount>0</meanAmount>
    <common:other>{values}<epd:referenceToUnitGroupDataSet><common:shortDescription>{unit}
    </common:shortDescription></epd:referenceToUnitGroupDataSet></common:other></LCIAResult>"""


def package(folder, *results, amount=2, more=""):
    for name in ("flows", "processes"):
        (folder / name).mkdir(parents=True)
    write(folder / "flows/f.xml", FLOW)
    write(
        folder / "processes/p.xml",
        f"""<processDataSet {SPACES}><dataSetInformation><common:UUID>p</common:UUID>
        <name><baseName>Steel rod</baseName></name></dataSetInformation><quantitativeReference>
        <referenceToReferenceFlow>1</referenceToReferenceFlow></quantitativeReference><exchanges>
        <exchange dataSetInternalID="1"><referenceToFlowDataSet refObjectId="f"/>
        <meanAmount>{amount}</meanAmount></exchange>{more}</exchanges>
        <LCIAResults>{"".join(results)}</LCIAResults></processDataSet>""",
    )
    return folder


@pytest.fixture(scope="module")
def ws(with_method):
    return with_method()


def test_modules_are_per_unit_and_the_product_stage_is_the_default(ws, tmp_path, said):
    climate = [("A1", 1000), ("A2", 100), ("A3", 300), ("B1", "ND"), ("A4", ""), ("D", "?")]
    ends = [("C3", 20, "melt"), ("C3", 40, "dump")]
    acid = result("Acidification (AP)", "mol H+ eqv.", ("A1", 4), ("A3", 2))
    warming = result("Global warming potential (GWP)", "kg CO2-Äqv.", *climate, *ends)
    ws.ingest(package(tmp_path / "epd", warming, acid))
    ingest_inventory(ws, "Gate,,input,Steel rod,,1,t\nEnd,,input,Steel rod | C3 (dump),,1,t")

    ws.assess("inv", "m", background="epd")

    query = "select item, module, value from v1.impact where result = 'epd' and indicator like 'G%'"
    found = {item.removeprefix("Steel rod"): (module, v) for item, module, v in rows(ws, query)}
    assert found.keys() == {"", " | A1", " | A2", " | A3", " | C3 (melt)", " | C3 (dump)"}
    assert found[""] == ("A1-A3", approx(0.7))
    assert scores(ws) == approx({"Gate": 700, "End": 20})
    assert rows(ws, "select lacks from v1.impact where result = 'epd' and lacks notnull") == [
        ("module A2",)
    ]
    assert "'?' for D" in said()
    with pytest.raises(InputError, match="--background epd"):
        ws.assess("epd", "m")


def test_a_declaration_for_nothing_is_refused(ws, tmp_path):
    with pytest.raises(InputError, match="for how much"):
        ws.ingest(package(tmp_path / "none", result("GWP", "kg", ("A1-A3", 1)), amount=0))


def test_a_product_s_reference_property_scales_an_inventory_too(ws, tmp_path):
    emission = """<exchange><referenceToFlowDataSet refObjectId="c"><common:shortDescription>
    CO2 (Mass, kg, Emissions to air)</common:shortDescription></referenceToFlowDataSet>
    <exchangeDirection>Output</exchangeDirection><meanAmount>2400</meanAmount></exchange>"""
    ws.ingest(package(tmp_path / "inv", more=emission), replace=True)

    ws.assess("inv", "m")

    assert scores(ws) == approx({"Steel rod": 1.2})


@pytest.mark.parametrize(
    ("name", "unit", "value"),
    [("environdec_with_dependencies", "m2", 2.79), ("epditaly_without_a1a2a3", "kg", 0.6866)],
)
def test_published_declarations(ws, reference, name, unit, value):
    ws.ingest(reference / f"inventories/epd/{name}.zip")

    query = "select unit, value from v1.impact where result = ? and module = 'A1-A3' and indicator"
    found = rows(ws, f"{query} similar to '.*\\(GWP(-total)?\\)'", name)
    assert found == [(unit, approx(value))]
