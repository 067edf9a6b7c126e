"""Shares stay whole, and a named provider is used; or else a warning says which and where."""

import json
import logging

import pytest
from inventory.cases import HEADER, ingest_inventory, ingest_text, scores
from pytest import approx
from support import repeated_keys, rows

from efdb.errors import InputError
from efdb.storage import catalog, connection
from efdb.storage.queries import query

CO2 = "elementary,Carbon dioxide,air"
INVENTORY = f"""
    Press,,reference,oil,,2,kg,,0.7
    Press,,coproduct,cake,,3,kg,,0.3
    Press,,{CO2},20,kg
    Composter,,treated,cake,,1,kg
    Composter,,{CO2},4,kg
    Brewery,,reference,beer,,1,kg
    Brewery,,coproduct,cake,,2,kg
    Brewery,,{CO2},1,kg
    Sieve,,treated,silt,,3,kg
    Sieve,,coproduct,silt,,1,kg
    Sieve,,{CO2},8,kg
    Boiler,,reference,steam,,2,kg
    Boiler,,{CO2},1,kg
    Roaster,,production,coffee,,1,kg
    Roaster,,production,steam,,4,kg,Boiler
    Roaster,,{CO2},5,kg
    Twin,,reference,left,,1,kg
    Twin,,reference,right,,3,kg
    Twin,,{CO2},8,kg
    Sheep,,reference,wool,,1,kg,,0.4
    Sheep,,{CO2},30,kg
    Goat,,reference,hair,,1,kg,,0
    Goat,,{CO2},6,kg
    Welding,,{CO2},3,kg
    Frame,,reference,frame,,1,kg
    Frame,,input,weld,,2,unit,Welding
    Pit,,treated,ash,,1,kg
    Pit,,{CO2},7,kg
    Brick,,reference,brick,,1,kg
    Brick,,waste,ash,,-2,kg
    Tip,,treated,rubble,,-2,kg
    Tip,,{CO2},6,kg
    Wrecker,,reference,site,,1,kg
    Wrecker,,waste,rubble,,-4,kg
    Gasworks,RER,reference,gas,,1,kg
    Gasworks,RER,{CO2},2,kg
    Sewage works,SE,treated,sewage,,1,kg,,1
    Sewage works,SE,coproduct,gas,,1,kg,,0
    Sewage works,SE,{CO2},9,kg
    Bus,SE,reference,ride,,1,kg
    Bus,SE,input,gas,,3,kg
    Laundry,,reference,wash,,1,kg
    Laundry,,input,steam,,6,kg,Boilr
    Sauna,,reference,bath,,1,kg
    Sauna,,input,steam,,2,kg,Pit
    Cafe,,reference,cup,,1,kg
    Cafe,,input,coffe,,1,kg
"""


@pytest.fixture(scope="module")
def workspace(with_method):
    return with_method()


@pytest.fixture(scope="module")
def assess(workspace):
    """Gives the scores and the warnings of the inventory `inv`."""

    def run(**settings):
        handler, messages = logging.Handler(logging.WARNING), []
        handler.emit = lambda record: messages.append(record.getMessage())
        logging.getLogger("efdb").addHandler(handler)
        workspace.assess("inv", "m", settings={"trace": "none", **settings})
        logging.getLogger("efdb").removeHandler(handler)
        return scores(workspace), "\n".join(messages)

    return run


@pytest.fixture(scope="module")
def by_default(workspace, assess):
    ingest_inventory(workspace, INVENTORY)
    found, _ = assess()
    told = rows(workspace, "select string_agg(message, ' ') from v1.caveat")[0][0]
    link = "select len(string_split(candidate_ids, '; ')), named_provider from v1.link"
    return (
        found,
        told,
        rows(workspace, f"{link} where activity in ('Bus', 'Laundry') order by activity"),
    )


@pytest.mark.parametrize(
    ("item", "expected"),
    [
        pytest.param("Press | oil", 7, id="a share keeps a treatable co-product"),
        pytest.param("Press | cake", 2, id="which is scored"),
        pytest.param("Brewery", 9, id="without a share it is treated"),
        pytest.param("Sieve", 4, id="a treatment gives off some of what it treats"),
        pytest.param("Roaster", 3, id="a second product that names a provider displaces it"),
        pytest.param("Twin | left", 2, id="two reference products"),
        pytest.param("Sheep", 12, id="the share of an only product"),
        pytest.param("Goat", 6, id="an only share of zero"),
        pytest.param("Frame", 6, id="a provider without a product"),
        pytest.param("Brick", -14, id="a negative waste"),
        pytest.param("Wrecker", 12, id="a negative amount of a negative treatment"),
        pytest.param("Bus", 6, id="a burden-free co-product is the last choice"),
        pytest.param("Laundry", 3, id="a maker stands in"),
    ],
)
def test_score(by_default, item, expected):
    assert by_default[0][item] == approx(expected)


@pytest.mark.parametrize(
    "words",
    [
        "'Sheep' hands out 40% of 'Carbon dioxide'",
        "taken as blank, so it bears all: 'Goat'",
        "'Boilr' is not in the inventory (nearest: 'Boiler'), so 'steam' comes from 'Boiler'",
        "'Pit' supplies no 'steam' in kg, which comes from 'Boiler'",
        "no provider: 'coffe' (nearest: 'coffee')",
        "Several reference products share by quantity",
        "as another activity treats them: 'cake'",
        "'gas' from 'Gasworks' in RER rather than 'Sewage works | gas' in SE",
    ],
)
def test_warning(by_default, words):
    assert words in by_default[1]


def test_the_view_has_the_choice_and_the_name(by_default):
    assert by_default[2] == [(2, None), (None, "Boilr")]


def test_settings_give_the_other_readings(workspace, assess):
    ingest_inventory(workspace, INVENTORY)
    found, told = assess(link="unnamed", treatable="product", allocation="none")
    items = ("Laundry", "Bus", "Brewery | beer", "Brewery | cake", "Press | oil", "Sheep")
    assert [found[item] for item in items] == approx([0, 27, 1, 0.5, 10, 30])
    assert "so 'steam' is left out" in told


def test_shares_of_single_exchanges(workspace, assess):
    def shares(**parts):
        cell = json.dumps([["causal", *part] for part in parts.items()]).replace('"', '""')
        return f'"{cell}"'

    ingest_inventory(
        workspace,
        f"""
        Saw,reference,plank,,1,kg,p
        Saw,coproduct,chips,,1,kg,c
        Saw,{CO2},100,kg,,{shares(c=1)}
        Saw,{CO2},10,kg,,{shares(p=0.5, c=0.3)}
        Saw,{CO2},1,kg
        """,
        header="activity,type,flow,context,amount,unit,flow_id,exchange_shares",
    )
    found, told = assess()
    assert found == approx({"Saw | plank": 6, "Saw | chips": 103})
    assert "'Saw' hands out 80% of 'Carbon dioxide'." in told
    assert "bears all of 1 exchange without shares" in told
    totals = "select sum(share) from v1.exchange_share group by position order by position"
    assert rows(workspace, totals) == [(1,), (0.8,), (1,)]
    assert repeated_keys(workspace, "v1.exchange_share", "result, item_id, position") == []


def test_factors_against_the_method_that_the_file_names(workspace, assess):
    ingest_inventory(
        workspace,
        "".join(
            f"{name},,reference,{name} a,,1,kg,,0.9,{method}\n"
            f"{name},,coproduct,{name} b,,1,kg,,0.1\n{name},,{CO2},10,kg\n"
            for name, method in (("Free", "none"), ("Priced", "economic"))
        ),
        header=HEADER.replace("allocation", "physical_share,allocation_method"),
    )
    found, told = assess()
    assert found["Free | Free b"] == found["Priced | Priced b"] == 1
    assert "says no allocation: 'Free | Free a'" in told
    assert "own method has no factors: 'Priced | Priced a'" in told
    found, _ = assess(allocation="declared")
    assert (found["Free | Free b"], found["Priced | Priced b"]) == (10, 1)


@pytest.mark.parametrize(
    ("second", "last", "activities"),
    [("tar", "tar", 2), ("tar", "coal", 1), ("coke", "coke", 1)],
    ids=["told apart", "the provider's product", "one product twice"],
)
def test_namesakes(workspace, caplog, second, last, activities):
    ingest_inventory(
        workspace,
        f"""
        Oven,coke,reference,coke,,1,kg
        Oven,coke,{CO2},1,kg
        Oven,{second},reference,{second},,1,kg
        Oven,{last},input,coal,,1,kg
        """,
        header="activity,Reference Product,type,flow,context,amount,unit",
    )
    assert rows(workspace, "select count(*) from v1.activity") == [(activities,)]
    assert ("each an activity_id" in caplog.text) == (second == "coke")
    assert "efdb ignores" not in caplog.text


def test_a_share_on_an_input_is_refused(workspace):
    with pytest.raises(InputError, match="neither makes nor treats"):
        ingest_inventory(workspace, "Mill,,reference,a,,1,kg\nMill,,input,b,,1,kg,,0.5")


def test_summed_flows_keep_their_places(workspace, assess, tmp_path):
    def water():
        return scores(workspace, "water|use")["Bottler"]

    river = 'elementary,"Water, river",resource/water'
    ingest_inventory(
        workspace,
        f"""
        Grove,ES,reference,olive,,1,kg
        Grove,ES,{river},2,m3
        Broker,,reference,deal,,1,kg
        Broker,,{river},5,m3
        Bottler,US,reference,oil,,1,kg
        Bottler,US,input,olive,,4,kg
        Bottler,US,input,deal,,1,kg
        Bottler,US,{river},1,m3
        """,
    )
    assess()
    assert water() == 8 * 77 + 5 + 33
    workspace.export("inv_by_m", tmp_path / "frames", format="frames")
    workspace.ingest(
        tmp_path / "frames", name="inv", replace=True, settings={"exchanges": "cumulative"}
    )
    assert "cradle-to-gate" not in assess()[1]
    assert water() == 8 * 77 + 5 + 33
    summed = "activity,location,type,flow,context,amount,unit,is_aggregated"
    ingest_inventory(workspace, f"Bottler,US,{river},14,m3,true", header=summed)
    assert "regional factors of the activity's own location: 'Bottler'" in assess()[1]


def test_a_conversion_names_the_splits_that_lose_or_gain(workspace, caplog):
    caplog.set_level(logging.INFO, "efdb")
    land = "resource/land"
    parts = [
        ("Blend", "air", "Alpha", "g", 300),
        ("Blend", "air", "Beta", "kg", 0.7),
        ("Leaky", "air", "Alpha", "g", 500),
        ("Leaky", "air", "Beta", "kg", 0.2),
        ("heath to road", land, "Transformation from heath", "m2", 1),
        ("heath to road", land, "Transformation to road", "m2", 1),
    ]
    targets = {f"{name},{context},{unit}\n" for _, context, name, unit, _ in parts}
    ingest_text(workspace, "list", "Flowable,Context,Unit\n" + "".join(sorted(targets)))
    ingest_text(
        workspace,
        "rules",
        "RuleType,SourceFlowName,SourceFlowContext,TargetFlowName,TargetFlowContext,"
        "ConversionFactor\nONE2ONE_FLOW_MANUAL,Salt,air,Beta,air,0.4\n"
        + "".join(f"ONE2MANY_FLOW_MANUAL,{a},{at},{b},{at},{f}\n" for a, at, b, _, f in parts),
    )
    ingest_inventory(
        workspace,
        f"A,Blend,air,2,kg\nA,Leaky,air,3,kg\nA,Salt,air,1,kg\nA,heath to road,{land},5,m2",
        header="activity,flow,context,amount,unit",
    )
    workspace.convert("inv", "list", rules="rules")
    assert "1 split flow do not add up to the whole: 'Leaky' (70%)." in caplog.text
    assert "amount of 1 flow: 'Salt' (40%)." in caplog.text
    assert "differ from the log" not in caplog.text
    workspace.sql("update core.conversion set target_amount = 2 * target_amount", write=True)
    with connection.reading(workspace.path) as session:
        converted, source = (catalog.get(session, name).id for name in ("inv_on_list", "inv"))
        unlogged = query("conversion/unlogged", converted_id=converted, inventory_id=source)
        assert ("A", "Alpha") in session.rows(*unlogged)
