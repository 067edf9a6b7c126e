"""Links, signs and allocation, on one inventory whose scores are worked out by hand."""

import random

import pytest
from inventory.cases import ingest_inventory, scores
from pytest import approx
from support import repeated_keys, rows

CO2 = "elementary,Carbon dioxide,air"
INVENTORY = f"""
    Power,DE,reference,power,,1,kWh
    Power,DE,input,coal,,0.5,kg
    Power,DE,{CO2},1,kg
    Mine,DE,reference,coal,,2,t
    Mine,DE,input,power,,400,kWh,Power
    Mine,DE,{CO2},200,kg
    Hydro,NO,reference,power,,3.6,MJ
    Hydro,NO,{CO2},10,g
    Named,DE,reference,a,,1,kg
    Named,DE,input,power,,2,kWh,Hydro
    Local,NO,reference,b,,1,kg
    Local,NO,input,power,,3,kWh
    Torn,FR,reference,c,,1,kg
    Torn,FR,input,power,,1,kWh
    Torn,FR,input,unobtainium,,1,kg
    Torn,FR,{CO2},5,kg
    Stove,DE,treated,rubbish,,10,kg
    Stove,DE,{CO2},30,kg
    Litter,DE,reference,d,,1,kg
    Litter,DE,waste,rubbish,,2,kg
    Dump,DE,reference,slag,,-1,kg
    Dump,DE,{CO2},0.5,kg
    Smelter,DE,reference,e,,1,kg
    Smelter,DE,input,slag,,-4,kg
    Foundry,DE,reference,f,,1,kg
    Foundry,DE,coproduct,slag,,6,kg
    Slagworks,DE,reference,slag,,1,kg
    Slagworks,DE,{CO2},9,kg
    Paver,DE,reference,k,,1,kg
    Paver,DE,input,slag,,2,kg
    Saver,DE,reference,g,,1,kg
    Saver,DE,avoided,power,,100,kWh,Hydro
    Saver,DE,{CO2},3,kg
    Reuser,DE,reference,h,,1,kg
    Reuser,DE,avoided,rubbish,,1,kg
    Dairy,DE,reference,cheese,,1,kg,,0.8
    Dairy,DE,coproduct,whey,,4,kg,,0.2
    Dairy,DE,{CO2},10,kg
    Feeder,DE,reference,i,,1,kg
    Feeder,DE,input,whey,,2,kg
    Sawmill,DE,reference,plank,,3,kg
    Sawmill,DE,coproduct,coal,,1000,g
    Sawmill,DE,{CO2},12,kg
    Idle,DE,reference,j,,0,kg
    Idle,DE,{CO2},1,kg
    Bare,DE,{CO2},7,kg
"""
# power = 1 + 0.5 coal, and coal = 0.1 + 0.2 power
POWER = 1.05 / 0.9
COAL = 0.1 + 0.2 * POWER


@pytest.fixture(scope="module")
def assessed(with_method):
    workspace = with_method()
    ingest_inventory(workspace, INVENTORY)
    workspace.assess("inv", "m")
    return workspace


@pytest.fixture(scope="module")
def score(assessed):
    units = dict(rows(assessed, "select item, unit from v1.impact"))
    per_kilo = {"t": 1e-3, "MJ": 3.6, "g": 1e3}
    return {item: value * per_kilo.get(units[item], 1) for item, value in scores(assessed).items()}


@pytest.mark.parametrize(
    ("item", "expected"),
    [
        pytest.param("Power", POWER, id="loop"),
        pytest.param("Mine", COAL, id="per unit of output"),
        pytest.param("Named", 0.02, id="the named provider, in another unit"),
        pytest.param("Local", 0.03, id="the provider in the same location"),
        pytest.param("Torn", 5, id="a tie is not linked"),
        pytest.param("Stove", 3, id="a treatment is a burden"),
        pytest.param("Litter", 6, id="waste as output"),
        pytest.param("Dump", 0.5, id="negative reference product"),
        pytest.param("Smelter", 2, id="waste as negative input"),
        pytest.param("Foundry", 3, id="unmarked waste is no co-product"),
        pytest.param("Paver", 18, id="an input comes from a maker, not a treatment"),
        pytest.param("Saver", 2, id="avoided product"),
        pytest.param("Reuser", -3, id="avoided treatment"),
        pytest.param("Dairy | cheese", 8, id="own factors"),
        pytest.param("Dairy | whey", 0.5, id="co-product"),
        pytest.param("Feeder", 1, id="link to a co-product"),
        pytest.param("Sawmill | plank", 4, id="no factors"),
        pytest.param("Bare", 7, id="no product"),
    ],
)
def test_score(score, item, expected):
    assert score[item] == approx(expected, rel=1e-12)


def test_what_has_no_share_or_no_output_has_no_score(score):
    assert not {"Sawmill | coal", "Idle"} & score.keys()


def test_unlinked_and_ambiguous_exchanges_are_listed(assessed):
    assert rows(
        assessed,
        "select activity, product, status, len(string_split(candidate_ids, '; ')) from v1.link"
        " where provider is null order by product",
    ) == [("Torn", "power", "ambiguous", 2), ("Torn", "unobtainium", "unlinked", None)]


def test_contributions_add_up_to_each_score(assessed):
    sums = rows(
        assessed,
        "select sum(c.value), any_value(i.value) from v1.contribution as c"
        " join v1.impact as i using (result, item_id, indicator) group by item_id, indicator, kind",
    )
    assert len(sums) >= 30
    assert [parts for parts, _ in sums] == approx([whole for _, whole in sums])
    by_activity = "select contributor, share from v1.contribution where item = ? and kind = ?"
    assert dict(rows(assessed, by_activity, "Power", "activity")) == approx(
        {"Power": 1 / 1.05, "Mine": 0.05 / 1.05}
    )


@pytest.mark.parametrize(
    ("view", "keys"),
    [
        ("v1.link", "result, activity_key, position"),
        ("v1.product_share", "result, item_id"),
        ("v1.score", "result, item_id, indicator"),
        ("v1.contribution", "result, item_id, indicator, kind, contributor_id, location"),
    ],
)
def test_grain(assessed, view, keys):
    assert repeated_keys(assessed, view, keys) == []


@pytest.mark.parametrize(
    ("rule", "expected"),
    [
        ("quantity", {"Dairy | cheese": 2, "Dairy | whey": 2, "Sawmill | plank": 3}),
        ("equal", {"Dairy | cheese": 5, "Dairy | whey": 1.25, "Sawmill | plank": 2}),
        ("substitution", {"Dairy | cheese": 10, "Sawmill | plank": (12 - COAL) / 3}),
    ],
)
def test_a_stated_rule_overrides_the_factors(assessed, rule, expected):
    assessed.assess("inv", "m", name=rule, settings={"allocation": rule})
    found = scores(assessed, result=rule)
    assessed.remove(rule)
    assert {item: found[item] for item in expected} == approx(expected)


def test_row_order_changes_nothing_and_each_gap_is_told(assessed, ws, cli):
    lines = INVENTORY.strip().splitlines()
    random.Random(1).shuffle(lines)
    ingest_inventory(ws, "\n".join(lines))
    outcome = cli("assess", "inv", "m", "--set", "trace=Power;dairy", "--set", "top=1")
    assert scores(ws) == scores(assessed)
    assert "`efdb show inv_by_m` has them in full" in outcome.err
    shown = " ".join(cli("show", "inv_by_m").out.split())
    for words in ("'unobtainium'", "equal providers: 'power'", "'Sawmill | plank'", "'Idle'"):
        assert words in shown
    assert rows(
        ws, "select item, contributor from v1.contribution where kind = 'activity' order by all"
    ) == [
        ("Dairy | cheese", "Dairy | cheese"),
        ("Dairy | whey", "Dairy | whey"),
        ("Power", "All others"),
        ("Power", "Power"),
    ]


def test_a_singular_system_names_its_loop_and_stores_nothing(ws, cli):
    ingest_inventory(
        ws,
        f"""
        Hen,,reference,hen,,1,kg
        Hen,,input,egg,,10,kg
        Egg,,reference,egg,,3,kg
        Egg,,input,hen,,0.3,kg
        Egg,,{CO2},1,kg
        Cook,,reference,meal,,1,kg
        Cook,,input,egg,,1,kg
        """,
    )
    outcome = cli("assess", "inv", "m")
    assert outcome.status == 1
    assert "singular" in outcome.err
    assert ["Hen" in outcome.err, "Egg" in outcome.err, "Cook" in outcome.err] == [1, 1, 0]
    assert list(ws.list()["name"]) == ["inv", "m"]


def test_an_activity_can_be_kept_from_supplying_itself(ws):
    ingest_inventory(
        ws,
        f"""
        Washer,X,reference,coal,,1,kg
        Washer,X,input,coal,,1,kg
        Mine,Y,reference,coal,,1,kg
        Mine,Y,{CO2},2,kg
        """,
    )
    ws.assess("inv", "m", settings={"link": "others"})
    assert scores(ws) == {"Washer": 2, "Mine": 2}


def test_a_provider_without_output_is_named(ws, cli):
    ingest_inventory(
        ws,
        f"Idle,,reference,a,,0,kg\nIdle,,{CO2},1,kg\nUser,,reference,b,,1,kg\nUser,,input,a,,1,kg",
    )
    assert "singular: the output of 'Idle' is zero" in cli("assess", "inv", "m").err
