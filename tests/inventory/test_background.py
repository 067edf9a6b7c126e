"""One's own product on top of a database, a declaration, a grid and factors per euro."""

import pytest
from inventory.cases import ingest_inventory, ingest_text, scores
from support import rows

from efdb import bundled
from efdb.errors import InputError

DATABASE = """
    Grid,DE,reference,power,,1,kWh
    Grid,DE,elementary,CO2,air,0.4,kg
    Grid,FR,reference,power,,1,kWh
    Grid,FR,elementary,CO2,air,0.05,kg
    Steelworks,DE,reference,steel,,1,t
    Steelworks,DE,input,power,,500,kWh,Grid (DE)
    Steelworks,DE,input,ore,,2,t
    Steelworks,DE,elementary,CO2,air,1800,kg
    Steelworks,DE,elementary,Mecoprop,soil,1,kg
    Landfill,DE,treated,rubble,,1,kg
    Landfill,DE,elementary,CO2,air,0.1,kg
"""
HEADER = "activity,location,type,flow,amount,unit,provider,provider_location,background"


@pytest.fixture(scope="module")
def ws(with_method):
    workspace = with_method()
    ingest_inventory(workspace, DATABASE, "db")
    workspace.assess("db", "m")
    return workspace


def model(ws, text, background="db", header=HEADER, **options):
    ingest_inventory(ws, text, header=header)
    found = ws.assess("inv", "m", background=background, **options)
    return found.set_index(["item", "indicator"])


def climate(found, item):
    return found.loc[(item, "climate|GWP")]


def test_inputs_link_by_name_location_and_id_with_units_converted(ws, said):
    ((landfill,),) = rows(ws, "select activity_key from v1.activity where name = 'Landfill'")

    model(
        ws,
        f"""
        By product,,input,STEEL,2,kg
        By activity,,input,Steelworks,2000,g
        By provider,,input,electricity,36,MJ,Grid (FR)
        By place,,input,power,10,kWh,,DE
        By own place,FR,input,power,10,kWh
        By id,,waste,old bricks,3,kg,{landfill}
        Credit,,avoided,steel,1,kg
        Nested,,reference,frame,2,kg
        Nested,,input,steel,1,kg
        Whole,,input,frame,6,kg
        """,
    )

    assert scores(ws) == pytest.approx(
        {"By product": 4, "By activity": 4, "By provider": 0.5, "By place": 4, "By id": 0.3}
        | {"By own place": 0.5, "Credit": -2, "Nested": 1, "Whole": 6}
    )
    assert "Using the result 'db_by_m'" in said()
    assert "'power' from 'Grid (FR)', of 2" in said()
    assert ("Grid", "FR", "db_by_m") in rows(
        ws, "select provider, provider_location, background from v1.link"
    )


def test_what_cannot_be_linked_is_named_with_candidates_and_counted(ws, said):
    found = model(
        ws,
        """
        Mistyped,,input,stel,1,kg
        Elsewhere,,input,power,1,kWh,,PL
        Open,,input,power,1,kWh
        By volume,,input,Steelworks,1,m3
        Sound,,input,power,1,kWh,Grid (DE)
        """,
    )

    counts = found.xs("climate|GWP", level=1).unlinked_inputs.to_dict()
    assert counts == {"Mistyped": 1, "Elsewhere": 1, "Open": 1, "By volume": 1, "Sound": 0}
    assert "'stel' (nearest: 'Steelworks (DE)')" in said()
    assert "'power' in PL (nearest: 'Grid (DE)', 'Grid (FR)')" in said()
    assert "'power' could be 'Grid (DE)', 'Grid (FR)'" in said()
    assert "is in m3, but 'Steelworks (DE)' is per t" in said()


def test_a_model_scores_as_if_it_were_part_of_the_database(ws):
    own = """
        Bike,DE,reference,bike,,1,piece
        Bike,DE,input,steel,,12,kg
        Bike,DE,input,power,,30,kWh
        Bike,DE,elementary,SF6,air,1,g
        Bike,DE,waste,rubble,,2,kg
    """
    ingest_inventory(ws, DATABASE + own, "whole")
    ingest_inventory(ws, own)

    apart = ws.assess("inv", "m", background="db")
    together = ws.assess("whole", "m").query("item == 'Bike'")

    for column in ("value", "low", "high", "possibly_missed", "unlinked_inputs"):
        assert apart[column].tolist() == pytest.approx(together[column].tolist()), column
    assert apart.high.max() > 0
    sums = (
        "select sum(value) from v1.contribution where result = 'inv_by_m' and indicator like 'cl%'"
    )
    assert [total for (total,) in rows(ws, f"{sums} group by kind")] == pytest.approx([56.2] * 2)


def test_results_combine_only_where_indicators_agree(ws, said):
    ingest_text(
        ws,
        "supplier",
        """
        item,unit,indicator,value,indicator_unit
        Paint,l,Global warming potential (GWP100),0.003,t CO2e
        Paint,l,GWP-fossil,99,kg CO2e
        Paint,l,water|use,5,m3 world-eq
        """,
    )

    found = model(ws, "Door,,input,steel,1,kg\nDoor,,input,Paint,500,ml", ["db", "supplier"])

    assert climate(found, "Door").value == pytest.approx(2 + 1.5)
    assert found.lacks.dropna().tolist() == ["tox|TP of supplier", "water|use of supplier"]
    assert found.loc[("Door", "water|use")].value == 0
    assert "its 'water|use' is in m3 world-eq" in said()


def test_a_grid_gives_its_mean_and_a_table_its_factor_per_euro(ws, said):
    folder = bundled.EXAMPLES
    ws.ingest(
        folder / "electricity/grid_mix.csv", folder / "mrio/table", folder / "mrio/factors.csv"
    )
    ws.ingest(folder / "electricity/grid_vector.csv", units=folder / "electricity/grid_units.csv")
    grid = ws.assess("grid_mix", "grid_vector", name="grid")
    spend = ws.assess("table", "factors", name="spend").query("item == 'Food' and location == 'FI'")
    place = grid.location[0]
    own = grid[(grid.location == place) & grid.indicator.str.contains("(?i)climate")]

    found = model(ws, f"Office,,input,{grid['item'][0]},2,MWh,,{place}", "grid")
    ingest_inventory(ws, "Lunch,FI,input,Food,3,kEUR", header=HEADER)
    lunch = ws.assess("inv", "spend", background="spend")

    assert climate(found, "Office").value == pytest.approx(2000 * own.value.mean())
    assert "the mean over all its periods" in said()
    assert lunch.value.tolist() == pytest.approx((3000 * spend.value).tolist())


def test_a_name_in_two_backgrounds_needs_a_choice(ws):
    ingest_text(
        ws, "mill", "item,unit,indicator,value,indicator_unit\nSteelworks,kg,GWP,7,kg CO2e\n"
    )

    found = model(
        ws, "Open,,input,Steelworks,1,kg\nChosen,,input,Steelworks,1,kg,,,mill", ["db", "mill"]
    )

    assert climate(found, "Open").unlinked_inputs == 1
    assert climate(found, "Chosen").value == 7


def test_a_changed_background_is_scored_again(ws, said):
    ingest_inventory(ws, DATABASE, "old")
    model(ws, "Nail,,input,steel,1,kg", "old")
    ingest_inventory(ws, DATABASE.replace("1800", "800"), "old")
    assert "old has changed" in ws.list().set_index("name").stale["inv_by_m"]

    assert climate(model(ws, "Nail,,input,steel,1,kg", "old"), "Nail").value == pytest.approx(1)
    assert "Using the result" not in said()


def test_a_place_on_an_input_row_is_its_supplier_s(ws, said):
    text = "Lamp,ES,reference,lamp,1,piece\nLamp,FR,input,power,10,kWh"

    assert climate(model(ws, text), "Lamp").value == pytest.approx(0.5)
    assert "read as their supplier's" in said()


def test_three_columns_make_a_model(ws):
    found = model(ws, "steel,1,kg", header="input,amount,unit")

    assert climate(found, "inv").value == pytest.approx(2)


def test_inputs_alone_need_a_background(ws):
    ingest_inventory(ws, "Nail,,input,steel,1,kg", header=HEADER)

    with pytest.raises(InputError, match="--background"):
        ws.assess("inv", "m")
    with pytest.raises(InputError, match="its own background"):
        ws.assess("db", "m", background="db")


def test_the_blank_model_ingests_and_scores_on_the_example(ws, tmp_path):
    ws.ingest(ws.export("model-template", tmp_path / "blank.xlsx"))
    ws.ingest(bundled.EXAMPLES / "inventory/bakery.csv")

    ws.assess("blank", "m", background="bakery")

    statuses = rows(ws, "select distinct status from v1.link where result = 'blank_by_m'")
    assert sorted(statuses) == [("by background",), ("by product",)]
