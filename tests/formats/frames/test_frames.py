"""The frames, in and out."""

import pandas as pd
import pytest
from support import read_csv, rows, write

from efdb.bundled import EXAMPLES
from efdb.errors import InputError, OutputError

LABELS = {
    "products": (
        "productId|productId|productName|unitId|unitName\np|p|power|u1|kWh\ns|s|steel|u2|kg"
    ),
    "activities": (
        "activityId|productId|activityName|ISIC|geography|technologyLevel|activityType|"
        "startDate|endDate\n"
        "grid|p|market for power|3510:Power|NA|Current|1|1996-01-01|2014-12-31\n"
        "mill|s|steel making||DE|Modern|0|2000-01-01|2014-12-31"
    ),
    "STR": "|id|name|unit|cas|comp|subcomp\nc|c|Carbon dioxide|kg|000124-38-9|air|unspecified",
}


@pytest.fixture
def frames(tmp_path):
    def make(**texts):
        for name, text in (LABELS | texts).items():
            write(tmp_path / f"{name}.csv", text + "\n")
        return tmp_path

    return make


def test_every_column_of_the_frames_is_read(read, frames):
    found = read(frames(G_act="id|grid|mill\nc|0.5|2"))
    assert found["activity"][0] == {
        **{"activity_key": "grid", "activity_id": "grid", "name": "market for power"},
        **{
            "location": "NA",
            "isic": "3510:Power",
            "technology_level": "Current",
            "activity_type": 1,
        },
        **{"start_date": "1996-01-01", "end_date": "2014-12-31", "is_aggregated": True},
        **{"allocation_method": None, "comment": None, "extra": None},
    }
    assert found.columns("product", "name", "unit_id", "unit")[0] == ("power", "u1", "kWh")
    assert found.columns("flow", "cas", "compartment", "subcompartment") == [
        ("000124-38-9", "air", "unspecified")
    ]
    assert found.exchanges("amount") == [
        ("power", 1),
        ("Carbon dioxide", 0.5),
        ("steel", 1),
        ("Carbon dioxide", 2),
    ]


def test_the_eleven_activity_types(shared, ingested, frames):
    lines = [f"a{kind},p,{kind}" for kind in range(11)]
    folder = frames(
        activities="\n".join(["activityId,productId,activityType", *lines]), G_act="id,a0\nc,1"
    )
    query = "select activity_type_name from v1.activity where dataset = ? order by activity_type"
    names = [name for (name,) in rows(shared, query, ingested(folder))]
    assert (len(set(names)), names[0], names[10]) == (
        11,
        "ordinary transforming activity",
        "market group",
    )


REPEATED = (
    "activityId,productId,activityName,geography\nmill,s,steel making,DE\nmill,s,steel making,CN"
)


@pytest.mark.parametrize(
    "header", ["mill,mill", "mill,mill.1", "mill_DE,mill_CN", "mill_s_DE,mill_s_CN"]
)
def test_one_activity_id_in_two_places(read, frames, header):
    found = read(frames(activities=REPEATED, G_act=f"id,{header}\nc,2,3"))
    assert found.columns("activity", "activity_id", "location") == [("mill", "DE"), ("mill", "CN")]
    assert [row for row in found.exchanges("activity_key", "amount") if row[0] != "steel"] == [
        ("Carbon dioxide", "mill_DE", 2),
        ("Carbon dioxide", "mill_CN", 3),
    ]


@pytest.mark.parametrize(
    ("matrix", "convention"),
    [
        ("|grid|mill\np|1|-4\ns||1", "technology matrix"),
        ("|mill|grid\ngrid|-4|1\nmill|1|0", "technology matrix"),
        ("|grid_p|mill_s\ngrid_p|NaN|4\nmill_s||", "Leontief"),
    ],
)
def test_a_is_read_in_either_convention(read, frames, caplog, matrix, convention):
    found = read(frames(A=matrix, B="|grid|mill\nc|0.5|0"))
    assert sorted(found.exchanges("activity_key", "amount", "is_input"), key=str) == [
        ("Carbon dioxide", "grid", 0.5, None),
        ("power", "grid", 1, False),
        ("power", "mill", 4, True),
        ("steel", "mill", 1, False),
    ]
    assert convention in caplog.text


def test_full_coefficients_are_not_taken_for_outputs(read, frames):
    found = read(frames(A="|grid|mill\ngrid|0.1|0.2\nmill|0.3|0.4", B="|grid|mill\nc|1|1"))
    assert [row[1] for row in found.exchanges("amount", "is_input") if row[2]] == [
        0.1,
        0.3,
        0.2,
        0.4,
    ]


def test_g_act_is_never_added_to_the_inputs(read, frames):
    folder = frames(
        A="|grid|mill\np|1|-4\ns||1", B="|grid|mill\nc|0.5|0", G_act="|grid|mill\nc|0.5|2"
    )
    assert ("Carbon dioxide", 2) not in read(folder).exchanges("amount")
    cumulative = read(folder, exchanges="cumulative")
    assert ("Carbon dioxide", 2) in cumulative.exchanges("amount")
    assert not any(row["is_input"] for row in cumulative["exchange"])


def test_frames_as_pandas_saves_them(read, frames, tmp_path):
    folder = frames()
    cumulative = pd.DataFrame({"grid": [0.5], "mill": [float("nan")]}, index=["c"])
    cumulative.to_parquet(folder / "G_act.parquet")
    expected = [("power", 1), ("Carbon dioxide", 0.5), ("steel", 1)]
    assert read(folder).exchanges("amount") == expected
    with pd.ExcelWriter(tmp_path / "book.xlsx") as book:
        cumulative.to_excel(book, sheet_name="G_act")
        for name in LABELS:
            frame = pd.read_csv(folder / f"{name}.csv", sep="|", keep_default_na=False)
            frame.to_excel(book, sheet_name=name)
    assert read(tmp_path / "book.xlsx").exchanges("amount") == expected


def test_str_alone_is_a_flow_list(read, frames):
    assert read(frames() / "STR.csv").columns("flow", "flow_id", "name") == [
        ("c", "Carbon dioxide")
    ]


@pytest.mark.parametrize(
    ("texts", "message"),
    [
        ({}, "has no elementary exchanges"),
        ({"G_act": "id|grid|farm\nc|1|2"}, "column 3: the activity 'farm' is not in the frame"),
        ({"G_act": "id|grid|grid\nc|1|2"}, "'grid' occurs too often"),
        ({"G_act": "id|grid|mill\nx|1|2"}, "row 2, column 'id': 'x' is not in the frame 'STR'"),
        ({"G_act": "id|grid|mill\nc|1|#NUM!"}, "row 2, column 'mill': '#NUM!' is not a number"),
        ({"activities": "activityId|activityType\na|11"}, "row 2, column 'activityType'"),
        ({"activities": "activityId|productId\na|q"}, "'q' is not in the frame 'products'"),
        ({"activities": "activityId|productId\na|p\na|p"}, "recurs with the same product"),
        ({"A": "|grid|mill\np|1|-4\ns||", "B": "|grid|mill\nc|1|1"}, "--set matrix=technology"),
        (
            {
                "activities": REPEATED,
                "elementary_flows": "fileId|elementaryExchangeId|amount\nmill|c|1",
            },
            "'mill' names 2 activities",
        ),
    ],
)
def test_faults_are_named(read, frames, texts, message):
    with pytest.raises(InputError, match=message):
        read(frames(**texts))


def test_a_pickle_is_not_loaded(read, tmp_path):
    for name in ("STR", "PRO"):
        (tmp_path / f"{name}.pickle").write_bytes(b"not opened")
    with pytest.raises(InputError, match="loads no pickle"):
        read(tmp_path)


def test_cumulative_frames_export_to_the_same(shared, ingested, differences, frames, tmp_path):
    original = ingested(frames(activities=REPEATED, G_act="id,mill,mill\nc,2,3"))
    shared.export(original, tmp_path / "out", format="frames", settings={"delimiter": "|"})
    assert (tmp_path / "out" / "G_act.csv").read_text() == "id|mill_CN|mill_DE\nc|3.0|2.0\n"
    assert differences(original, ingested(tmp_path / "out")) == {}


def test_other_frames_in_the_folder_are_left_alone(shared, ingested, frames):
    folder = frames(A="|grid|mill\np|1|-4\ns||1", B="|grid|mill\nc|0.5|0")
    with pytest.raises(OutputError, match=r"has A\.csv, B\.csv"):
        shared.export(ingested(folder), folder, format="frames")
    assert (folder / "STR.csv").read_text() == LABELS["STR"] + "\n"


@pytest.mark.slow
def test_exported_frames_score_as_the_inventory_does(shared, ingested, tmp_path):
    gas = '"Carbon dioxide, fossil",air'
    table = f"""
        activity,type,flow,context,amount,unit,allocation
        Plant,reference,Part,,2,kg
        Plant,input,Power,,3600,kJ
        Plant,avoided,Heat,,1,MJ
        Plant,waste,Scrap,,4,kg
        Plant,waste,Sludge,,1,kg
        Grid,reference,Power,,1,kWh
        Grid,input,Part,,0.01,kg
        Grid,elementary,{gas},0.5,kg
        Boiler,reference,Heat,,1,MJ,1
        Boiler,coproduct,Ash,,1,kg,0
        Boiler,elementary,{gas},0.1,kg
        Furnace,treated,Scrap,,2,kg
        Furnace,elementary,{gas},1,kg
        Dryer,reference,Sludge,,1,kg
        Dryer,elementary,{gas},0.25,kg
        """
    method = ingested(EXAMPLES / "method.csv")

    def scores(inventory):
        shared.assess(inventory, method, name=f"{inventory}_scores")
        query = "select item_id, value from v1.impact where result = ? and indicator like '%100'"
        return dict(rows(shared, query, f"{inventory}_scores"))

    original = ingested(write(tmp_path / "plant.csv", table))
    expected = scores(original)
    assert max(expected.values()) == pytest.approx((0.5 - 0.1 + 2 + 0.25) / (2 - 0.01))
    shared.export(original, tmp_path / "lists.zip")
    shared.export(f"{original}_scores", tmp_path / "solved", format="frames")
    unallocated = {item: value for item, value in expected.items() if "/" not in item}
    assert scores(ingested(tmp_path / "lists.zip")) == pytest.approx(unallocated)
    assert scores(ingested(tmp_path / "solved")) == pytest.approx(expected)
    (cumulative,) = read_csv(tmp_path / "solved" / "G_act.csv")
    del cumulative["id"]
    assert {item: float(value) for item, value in cumulative.items()} == pytest.approx(expected)


def test_a_table_that_is_no_frame_is_named(read, frames, said):
    read(frames(G_act="id|grid|mill\nc|0.5|2", G_act_new="id|grid|mill\nc|0.7|2"))

    assert "passed over G_act_new.csv" in said()
