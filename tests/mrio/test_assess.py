"""Tables small enough to check by hand."""

import json

import numpy as np
import pytest
from mrio.tables import close_to, impacts, save, table, totals
from support import read_csv, repeated_keys, rows, write

from efdb import bundled
from efdb.errors import InputError

# Nobody trades. Austria buys grain from both, Brazil buys none, and Brazil alone grows rice.
SECTORS = ["AT/grain", "AT/rice", "BR/grain", "BR/rice"]
DEMAND = [[10, 0], [0, 0], [30, 0], [5, 5]]
GAS = [[20, 7, 120, 10]]


@pytest.fixture(scope="module")
def loaded(new_workspace, tmp_path_factory):
    workspace, folder = new_workspace(), tmp_path_factory.mktemp("tables")
    method = """
        stressor,impact,factor,impact_unit,stressor_unit,region
        gas - air,harm,1000,pt,t,AUT
        gas - air,harm,3000,pt,t,Brazil
        """
    workspace.ingest(
        save(table(SECTORS, np.zeros((4, 4)), DEMAND, GAS), folder / "farms"),
        write(folder / "method.csv", method),
    )
    return workspace


def assess(workspace, folder, generated, method="method", **options):
    workspace.ingest(save(generated, folder / "other"), replace=True)
    workspace.assess("other", method, name="result", **options)
    return impacts(workspace, "result")


def per_million(values):
    return {f"{region}/{item}": 1e6 * value for (region, item, _), value in values.items()}


def test_the_published_worked_example(ws, tmp_path):
    step_1 = np.array(
        [[800, 100, 20, 50], [50, 600, 10, 200], [150, 50, 900, 100], [20, 300, 80, 700]], float
    )
    sectors = ["FI/agriculture", "FI/manufacturing", "BR/agriculture", "BR/manufacturing"]
    # A table in which diag(s) L is that matrix, per euro, and each region buys its own products.
    s = step_1.diagonal() / 2
    L = step_1 / s[:, None]
    x, Y = L.sum(axis=1), np.repeat(np.eye(2), 2, axis=0)
    Z = (np.eye(4) - np.linalg.inv(L)) * x
    F = s * x * np.array([[1, 0, 1, 0], [0, 1, 0, 1]])
    method = """
        stressor,impact,factor,stressor_unit,region
        fields,land,5e-16,m2,FI
        fields,land,8e-16,m2,BR
        yards,land,3e-16,m2,FI
        yards,land,4e-16,m2,BR
        """
    ws.ingest(write(tmp_path / "method.csv", method))
    found = assess(
        ws, tmp_path, table(sectors, Z, Y, F, stressors={"fields": "km2", "yards": "km2"})
    )
    values = [found[(*sector.split("/"), "land")] for sector in sectors]
    assert values == close_to([5.43e-13, 3.90e-13, 7.65e-13, 4.45e-13])


def test_consumption_locates_a_driver_by_what_is_bought(loaded, caplog):
    loaded.assess("farms", "method", name="result")
    assert per_million(impacts(loaded, "result")) == close_to(
        {"AT/grain": 2 * (20 + 3 * 120) / 140, "AT/rice": 0, "BR/grain": 4 * 3, "BR/rice": 3}
    )
    assert rows(loaded, "select region, product, caveat from v1.mrio_caveat order by all") == [
        ("AT", "grain", "imports differ"),
        ("AT", "rice", "not produced"),
        ("BR", "grain", "no final demand"),
    ]
    keys = "result", "region", "product", "indicator", "caveat"
    assert repeated_keys(loaded, "v1.mrio_caveat", *keys) == []
    # The sector with emissions and no output.
    assert "'AT / rice' has 7 kg of 'gas - air'" in caplog.text
    lines = totals(loaded, "result")
    assert lines["AT", "unallocated", "harm"] == close_to(7)
    assert lines["AT", "total", "harm"] == close_to(20 + 3 * 120 + 3 * 5)


def test_the_multiplier_of_purchases_values_imports(loaded, tmp_path):
    settings = {"multiplier": "purchases", "breakdown": "AT/grain"}
    loaded.assess("farms", "method", name="result", settings=settings)
    assert per_million(impacts(loaded, "result")) == close_to(
        {"AT/grain": (20 + 3 * 120) / 40, "AT/rice": 3, "BR/grain": 12, "BR/rice": 3}
    )
    origins = read_csv(loaded.export("result", tmp_path / "origins.csv", format="origins"))
    found = {row["origin_country"]: 1e6 * float(row["value"]) for row in origins}
    assert found == close_to({"AT": 0.5, "BR": 9})


def test_households_have_their_own_line(loaded, tmp_path):
    assess(loaded, tmp_path, table(["AT/all"], [[50]], [[50]], [[90]], F_Y=[[10]]))
    lines = read_csv(loaded.export("result", tmp_path / "totals.csv", format="totals"))
    assert [line["part"] for line in lines] == ["supply chain", "households", "total"]
    assert [float(line["value"]) for line in lines] == close_to([90, 10, 100])
    with pytest.raises(InputError, match="has no breakdown"):
        loaded.export("result", tmp_path / "origins.csv", format="origins")
    with pytest.raises(InputError, match="'other' has 'AT / all', unlike 'farms'"):
        loaded.assess("other", "method", origin="farms")


def test_an_origin_without_the_driver_falls_back_on_the_subject(loaded, tmp_path):
    origin = table(SECTORS, np.zeros((4, 4)), DEMAND, [[5, 0, 0, 0]])
    loaded.ingest(save(origin, tmp_path / "origin"), replace=True)
    loaded.assess("farms", "method", name="result", origin="origin")
    assert per_million(impacts(loaded, "result")) == close_to(
        {"AT/grain": 2, "AT/rice": 0, "BR/grain": 12, "BR/rice": 3}
    )
    query = "select product from v1.mrio_caveat where caveat = 'not in the origin table' order by 1"
    assert rows(loaded, query) == [("grain",), ("rice",)]


def test_negative_demand_is_flagged_or_left_out(loaded, tmp_path, caplog):
    stocks = table(["AT/grain", "BR/grain"], np.zeros((2, 2)), [[10, 0], [-9, 19]], [[10, 10]])
    assert per_million(assess(loaded, tmp_path, stocks))["AT/grain"] == close_to(10 - 27)
    assert "negative amounts" in caplog.text
    loaded.assess("other", "method", name="result", settings={"negative_demand": "ignore"})
    assert per_million(impacts(loaded, "result"))["AT/grain"] == close_to(1)


def test_a_singular_table_names_its_sector(loaded, tmp_path):
    closed = table(["AT/a", "BR/b"], [[1, 0], [0, 5]], [[1, 0], [0, 0]], [[1, 1]])
    with pytest.raises(InputError, match=r"'other' is singular.*'BR / b'"):
        assess(loaded, tmp_path, closed)


def test_unknown_regions_are_named_until_they_have_members(loaded, tmp_path, caplog):
    blocs = table(["AT/a", "South/a"], np.zeros((2, 2)), np.eye(2), [[1, 1]])
    with pytest.raises(InputError, match="none for 'South' of 'other'"):
        assess(loaded, tmp_path, blocs)
    # Austria is a region of its own, and so no member.
    members = write(
        tmp_path / "members.csv", "region,country\nSouth,BRA\nSouth,Austria\nSuoth,CL\n"
    )
    loaded.assess("other", "method", name="result", rules=members)
    assert per_million(impacts(loaded, "result")) == close_to({"AT/a": 1, "South/a": 3})
    assert "members to 'Suoth', but 'other' has no such region" in caplog.text
    assert read_csv(loaded.export("members", tmp_path / "again.csv"))[1]["country"] == "BR"


def test_a_workspace_may_have_its_own_members(loaded, tmp_path):
    loaded.sql("insert into knowledge.region_member values ('WL', 'AUT', false)", write=True)
    found = assess(loaded, tmp_path, table(["WL/a"], [[0]], [[1]], [[1]]))
    loaded.sql("delete from knowledge.region_member where not is_builtin", write=True)
    assert per_million(found) == close_to({"WL/a": 1})
    ((stale,),) = rows(loaded, "select stale from v1.dataset where name = 'result'")
    assert "knowledge.region_member" in stale


def test_a_method_may_be_keyed_by_rest_of_world_regions(loaded, tmp_path):
    method = """
        stressor,impact,factor,region
        gas - air,harm,2,WA
        gas - air,harm,3,WF
        gas - air,harm,5,RER
        gas - air,harm,7,
        """
    loaded.ingest(write(tmp_path / "keyed.csv", method))
    sectors = ["WA/a", "WF/a", "AT/a", "BR/a", "Moon/a"]
    regions = table(sectors, np.zeros((5, 5)), np.eye(5), np.ones((1, 5)))
    found = assess(loaded, tmp_path, regions, "keyed", settings={"unknown_region": "global"})
    assert per_million(found) == close_to(dict(zip(sectors, [2, 3, 5, 7, 7], strict=True)))


def test_units_that_do_not_convert_are_named(loaded, tmp_path):
    volume = table(["AT/a"], [[0]], [[1]], [[1]], stressors={"gas - air": "m3"})
    with pytest.raises(InputError, match="'gas - air' is in m3 and its factor per t"):
        assess(loaded, tmp_path, volume)


def test_an_ordinary_method_goes_through_the_mapper(loaded, tmp_path, caplog):
    loaded.ingest(bundled.EXAMPLES / "method.csv", name="ordinary")
    with pytest.raises(InputError, match="No stressor of 'farms' has a factor in 'ordinary'"):
        loaded.assess("farms", "ordinary")
    stressors = {
        "CO2 - combustion - air": "t",
        "CO2 - waste - biogenic - air": "kg",
        "CH4 - combustion - air": "kg",
        "CH4 - agriculture - air": "kg",
    }
    gases = table(["AT/a"], [[0]], [[1]], [[1], [1], [1], [1]], stressors=stressors)
    found = assess(loaded, tmp_path, gases, "ordinary")
    assert found["AT", "a", "climate change|GWP100"] == close_to((1000 + 36 + 34) / 1e6)
    assert "no factor for 1 stressor of 'other': 'CO2 - waste - biogenic - air'" in caplog.text
    loaded.assess("other", "other_to_ordinary", name="again")
    assert impacts(loaded, "again") == found


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"variant": "both"}, "'variant' cannot be 'both'"),
        ({"effects": "all"}, "for LC-IMPACT only"),
        ({"breakdown": "rice;gran"}, "no product 'gran' to break down. Did you mean 'grain'"),
    ],
)
def test_bad_settings_are_named(loaded, settings, message):
    with pytest.raises(InputError, match=message):
        loaded.assess("farms", "method", settings=settings)


def test_a_table_and_its_arguments_can_be_exported(loaded, tmp_path):
    cells = read_csv(loaded.export("farms", tmp_path / "cells.csv"))
    found = [float(cell["value"]) for cell in cells if cell["matrix"] == "F"]
    assert found == GAS[0]
    content = {
        "row_region_mappings": {"WE": ["AL", "RS"]},
        "exiobase_grouping_patterns": {"pasture": {"Grass": "pasture"}},
    }
    loaded.ingest(write(tmp_path / "arguments.json", json.dumps(content)))
    assert json.loads(loaded.export("arguments", tmp_path / "out.json").read_text()) == content
