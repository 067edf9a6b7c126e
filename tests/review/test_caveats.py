"""Warnings stay few, and come in the order of what they could change."""

import pytest
from inventory.cases import ingest_inventory

MESSY = """
    Power,,reference,power,,1,kWh
    Power,,elementary,CO2,air,0.5,kg
    Power,,input,coal,,1,kg
    Mill,,reference,flour,,1,kg,,0.5
    Mill,,coproduct,bran,,1,kg,,0.2
    Mill,,input,power,,1,kWh
    Oven,,reference,bread,,1,kg
    Oven,,input,flour,,1,kg
    Shop,,reference,lunch,,1,kg
    Shop,,input,bread,,1,kg,Ovn
"""
MORE = """
    Dairy,,reference,milk,,1,kg
    Dairy,,coproduct,cream,,1,kg
    Well,DE,reference,water,,1,kg
    Well,FR,reference,water,,1,kg
    Tea,,reference,tea,,1,kg
    Tea,,input,water,,1,kg
    Idle,,reference,nothing,,0,kg
"""


@pytest.fixture
def ws(with_method, tmp_path):
    return with_method(tmp_path)


def warnings(outcome):
    return [line for line in outcome.err.splitlines() if line.startswith("warning")]


def test_what_reaches_more_items_comes_first(cli, ws):
    ingest_inventory(ws, MESSY)

    first, second, third = warnings(cli("assess", "inv", "m"))

    assert ("'coal'" in first, "'Mill'" in second, "'Ovn'" in third) == (True, True, True)
    assert ws.sql("from v1.caveat order by rank limit 3").effect.tolist() == [1, 0.8, 0.2]


def test_of_many_the_last_are_named_in_one_line_and_kept_in_full(cli, ws):
    ingest_inventory(ws, MESSY + MORE)

    told = warnings(cli("assess", "inv", "m"))

    assert len(told) == 5
    assert "2 further warnings" in told[-1]
    assert cli("show", "inv_by_m").out.count("\nwarning ") == 6
