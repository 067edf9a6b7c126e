"""Technology rows that take their impacts from an assessed inventory."""

import pytest
from support import rows, write

from efdb import bundled
from efdb.errors import InputError

PLANTS = """
    activity,location,type,flow,context,amount,unit
    Gas plant,FR,reference,electricity,,1,MWh
    Gas plant,FR,elementary,Carbon dioxide,air,400,kg
    Gas plant,DE,reference,electricity,,1,kWh
    Gas plant,DE,elementary,Carbon dioxide,air,0.6,kg
    Turbine,CH,reference,electricity,,1,MJ
    Turbine,CH,elementary,Carbon dioxide,air,0.25,kg
    Steel,DE,reference,steel,,1,kg
    Steel,DE,elementary,Carbon dioxide,air,2,kg
"""
EXAMPLES = bundled.DATA / "examples"
# Calculated by a spreadsheet, which sees only the typed impact.
GAS = [
    ["Fossil Gas", "gas plant", 2, 0.5, None, 0.25],
    [None, "Turbine", 1, 0.25],
    [None, "Steel", 1, 0.25, 1.0],
]
GAS_IMPACT = 0.5 * 0.4 + 0.25 * 0.25 * 3.6 + 0.25 * 1.0


@pytest.fixture(scope="module", autouse=True)
def plants(shared, tmp_path_factory):
    shared.ingest(write(tmp_path_factory.mktemp("plants") / "plants.csv", PLANTS))
    shared.ingest(EXAMPLES / "method.csv", units=EXAMPLES / "units.csv")
    shared.assess("plants", "method", name="scores")


def test_activities_by_name_and_location_in_any_unit(workbook, vector_of, said):
    sheets = {
        "FR": [["Fossil Gas", "gas plant", 1], ["Waste", "Gas plant {DE}", 1]],
        "AT": [["Fossil Gas", "Gas plant", 1], ["Waste", "Steel", 1], ["Solar", "Roof", 1]],
    }
    found = vector_of(workbook(sheets, ["GWP100"], unit="gCO2eq/kWh"))
    assert found["Fossil_Gas_FR"] == [400]
    assert found["Waste_FR"] == [600]
    assert "fits 2 activities" in found["Fossil_Gas_AT"]
    assert found["Waste_AT"] == "'Steel' is per kg, not per unit of energy"
    assert "nor in an assessed inventory" in found["Solar_AT"]
    assert "takes the impacts of activities from 'scores'" in said()


def test_an_indicator_in_another_unit_is_refused(workbook, vector_of):
    found = vector_of(workbook({"FR": [["Solar", "Turbine", 1]]}, ["GWP100"], unit="DALY/kWh"))
    assert found["Solar_FR"] == "'Turbine' is scored in kg CO2-eq, and the column is in DALY"


@pytest.mark.slow
def test_a_mix_records_the_result_and_follows_it(shared, workbook, vector_of, ingest, tmp_path):
    path = workbook({"FR": GAS}, ["climate change|GWP100"], unit=None)
    assert vector_of(path)["Fossil_Gas_FR"] == [GAS_IMPACT]
    ingest("time,Fossil_Gas_FR\n2024-01-01,5\n")
    shared.ingest(EXAMPLES / "methods" / "factors.csv")
    result = shared.assess("mix", "vector", name="grid", factors="factors").set_index("indicator")
    assert result.loc["climate change|GWP100", "value"] == pytest.approx(GAS_IMPACT)
    assert result.loc["climate change|GWP100", "indicator_unit"] == "kg CO2-eq"
    assert result.loc["human health", "value"] == pytest.approx(GAS_IMPACT * 9.28e-07)
    with pytest.raises(InputError, match="was used to make 'grid'"):
        shared.remove("scores")

    shared.ingest(write(tmp_path / "newer.csv", PLANTS.replace("400", "800")))
    shared.assess("newer", "method", name="other")
    assert "in the results other and scores" in vector_of(path)["Fossil_Gas_FR"]
    assert vector_of(path, result="other")["Fossil_Gas_FR"] == [GAS_IMPACT + 0.2]
    shared.remove("other")
    vector_of(path)
    shared.assess("newer", "method", name="scores")
    stale = rows(shared, "select stale from v1.dataset where name = 'grid'")
    assert stale == [("scores has changed",)]
    assert list(shared.assess("mix", "vector")["value"]) == pytest.approx([GAS_IMPACT + 0.2])
