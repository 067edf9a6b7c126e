import pandas as pd
import pytest
from flows import Mapped, factor, flow, mapped, rule
from support import rows, write

MJ = {"AltUnit": "MJ"}
# source, target, factor in glad, factor in safe
CASES = [
    (flow("grams", unit="g"), flow("grams"), 0.001, 0.001),
    (flow("pounds", unit="lb"), flow("pounds"), 0.45359237, 0.45359237),
    (flow("heat units", unit="MMBtu"), flow("heat units", unit="MJ"), 1055.05585262, 1055.05585262),
    (flow("megagrams", unit="Mg"), flow("megagrams", unit="mg"), 1e9, 1e9),
    (flow("spelling", unit="m2*year"), flow("spelling", unit="M2A"), 1, 1),
    (flow("own unit", unit="widgets"), flow("own unit", unit="Widgets"), 1, 1),
    (flow("standard", unit="Sm3"), flow("standard", unit="Nm3"), 273.15 / 288.15, 273.15 / 288.15),
    (flow("no bridge"), flow("no bridge", unit="kBq"), None, None),
    (flow("by source", AltUnitConversionFactor=20, **MJ), flow("by source", unit="GJ"), 0.02, 0.02),
    (flow("by target", unit="MJ"), flow("by target", AltUnitConversionFactor=20, **MJ), 0.05, 0.05),
    (
        flow("by both", AltUnitConversionFactor=15, **MJ),
        flow("by both", AltUnitConversionFactor=20, **MJ),
        0.75,
        0.75,
    ),
    (flow("one side", AltUnitConversionFactor=15, **MJ), flow("one side"), 1, 1),
    (
        flow("Uranium, 451 GJ per kg", "resource/ground", CASNo="7440-61-1"),
        flow("Uranium", "resource/ground", "MJ", CASNo="7440-61-1"),
        451_000,
        451_000,
    ),
    (flow("Water", "water", "m3"), flow("Water", "water"), None, 1000),
    (flow("Sea water", "resource/water", "l"), flow("Sea water", "resource/water"), None, 1.025),
    (
        flow("Natural gas", "resource/ground", "m3"),
        flow("Natural gas", "resource/ground", "MJ"),
        None,
        36,
    ),
]


@pytest.fixture(scope="module", params=["glad", "safe"])
def converted(request, new_workspace):
    sources, targets = ([case[side] for case in CASES] for side in (0, 1))
    return request.param, mapped(new_workspace(), sources, targets, profile=request.param)


@pytest.mark.parametrize("case", CASES, ids=lambda case: case[0]["Flowable"])
def test_conversion_factor(converted, case):
    profile, result = converted
    expected = case[2 if profile == "glad" else 3]
    match = result(case[0]["Flowable"])

    assert match.status == ("mapped" if expected else "unconvertible")
    assert match.conversion_factor == (expected and pytest.approx(expected, rel=1e-12))


def test_a_stated_factor_holds_where_units_agree_and_is_rescaled_where_they_do_not(ws):
    rules = [
        rule("FLOWNAME_MANUAL", "Zirconia", "Zirconium", ConversionFactor="0.74"),
        rule("CONVERSION", "Ore", "Ore", SourceUnit="kg", TargetUnit="MJ", ConversionFactor="5"),
        rule("CONVERSION", "Mud", "Mud", SourceUnit="kg", TargetUnit="kg", ConversionFactor="N/A"),
    ]
    sources = [flow("Zirconia"), flow("Ore", unit="t"), flow("Mud")]

    result = mapped(ws, sources, [flow("Zirconium"), flow("Ore", unit="MJ"), flow("Mud")], rules)

    assert [result(row["Flowable"]).conversion_factor for row in sources] == [0.74, 5000, None]


def test_a_blank_factor_of_a_mapped_file_is_never_one_across_dimensions(ws, tmp_path):
    published = write(
        tmp_path / "published.csv",
        """
        SourceFlowName,SourceFlowContext,SourceUnit,ConversionFactor,TargetFlowName,TargetFlowContext,TargetUnit
        A,air,kg,,X,air,kBq
        B,air,kg,,Y,air,kg
        C,air,g,,Y,air,kg
        """,
    )
    ws.ingest(published)
    ws.ingest(pd.DataFrame([flow("A"), flow("B"), flow("C", unit="g")]), name="source")
    ws.ingest(pd.DataFrame([flow("X", unit="kBq"), flow("Y")]), name="target")

    ws.map("source", "target", rules="published", name="m")

    for name in ("published", "m"):
        query = (
            "select status, conversion_factor from v1.match where mapping = ? order by source_name"
        )
        assert rows(ws, query, name) == [("unconvertible", None), ("mapped", 1), ("mapped", 0.001)]


@pytest.mark.parametrize("profile", ["glad", "safe"])
def test_a_list_factor_is_the_conversion_factor_times_the_method_factor(ws, profile):
    ground = "resource/ground"
    sources = [
        flow("Radon-222", unit="kBq"),
        flow("Natural gas", ground, "m3"),
        flow("Natural gas", ground),
    ]
    method = [
        factor("Radon-222", 2, unit="Bq"),
        factor("Natural gas", 36, ground, "m3"),
        factor("Natural gas", 45, ground),
    ]

    result = mapped(ws, sources, method, profile=profile)

    assert result.factor("Radon-222") == 2000
    assert [result.factor("Natural gas", unit=unit) for unit in ("m3", "kg")] == [36, 45]


def test_water_per_cubic_metre(ws):
    result = mapped(ws, [flow("Water", "water", "m3")], [factor("Water", 0.04, "water")])

    assert result.factor("Water") == 40


def test_a_mapped_method_is_not_converted_a_second_time(ws, tmp_path):
    peat = [flow("Peat", "resource/ground")]
    mapped(ws, peat, [factor("Peat", 2, "resource/ground", "MJ")])
    ws.ingest(ws.export("m", tmp_path / "mapped.csv"))

    ws.map("source", "mapped", name="m")

    assert Mapped(ws).factor("Peat") == pytest.approx(2 * 9.76)
