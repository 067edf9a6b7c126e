"""What a country consumes: tracing, losses, zones, and the files of ENTSO-E's API."""

import pandas as pd
import pytest
from pytest import approx
from support import rows, write

from efdb.errors import InputError

VECTOR = ",GWP\nMix_Other,0.5\nNuclear_FR,0\nFossil_Gas_DE,1\nNuclear_CH,0\nFossil_Gas_FR,1"
MADE = "DateTime,ResolutionCode,AreaTypeCode,MapCode,ProductionType,ActualGenerationOutput"
SENT = "DateTime,ResolutionCode,OutAreaTypeCode,OutMapCode,InAreaTypeCode,InMapCode,FlowValue"


def at(hour, *cells, minutes=60):
    return ",".join([f"2024-01-01 {int(hour):02}:{int(hour % 1 * 60):02}:00,PT{minutes}M", *cells])


@pytest.fixture(scope="module")
def ws(new_workspace):
    workspace = new_workspace()
    folder = workspace.path.parent
    made = [
        *(at(hour, "CTY,CH,Nuclear,50") for hour in range(3)),
        *(at(hour / 2, "CTY,DE,Fossil Gas,100", minutes=30) for hour in range(6)),
    ]
    sent = [
        *(at(hour, "CTY,DE,CTY,CH,25") for hour in range(2)),
        *(at(hour, "CTY,CH,CTY,DE,25") for hour in range(2)),
        at(0, "CTY,IT,CTY,CH,25"),
        at(0, "CTA,DE_Amprion,CTA,CH,999"),
    ]
    workspace.ingest(
        write(folder / "v.csv", VECTOR),
        write(folder / "made.csv", "\n".join([MADE, *made])),
        write(folder / "sent.csv", "\n".join([SENT, *sent])),
    )
    return workspace


def by_hour(ws, mix, **options):
    settings = {"period": "hour", **options.pop("settings", {})}
    found = ws.assess(mix, "v", name="r", settings=settings, **options).sort_values("period")
    return found.groupby("location").value.agg(list).to_dict()


def test_a_loop_is_traced_to_where_it_was_generated(ws, said):
    found = by_hour(ws, "made", exchanges="sent")

    # 100 CH = 25 DE + 25 × 0.5 and 125 DE = 100 + 25 CH; an hour later, 75 CH = 25 DE.
    assert found["CH"] == approx([32.5 / 95, 2 / 7])
    assert found["DE"] == approx([0.8 + 6.5 / 95, 6 / 7])
    origins = dict(rows(ws, "select origin, share from v1.mix_source where location = 'CH'"))
    assert origins.keys() == {"CH", "DE", "Other"}
    assert origins["DE"] + 0.5 * origins["Other"] == approx((75 * 32.5 / 95 + 50 * 2 / 7) / 125)
    assert "IT to CH (1 h, first at 2024-01-01 01:00 UTC)" in said()
    assert "'sent' has no flows for 1 h" in said()
    assert "as consumed" in said()


def test_countries_and_losses_are_settings(ws, said, tmp_path):
    ws.ingest(ws.export("sent", tmp_path / "again.csv"))
    settings = {"countries": "Switzerland", "losses": "CH=10%"}

    assert by_hour(ws, "made", exchanges="again", settings=settings) == {
        "CH": approx([1.1 * 25 / 100, 1.1 * 12.5 / 75])
    }
    assert by_hour(ws, "made", settings={"losses": "0.05"})["DE"] == approx([1.05] * 3)
    assert "as generated, with grid losses" in said()
    for wrong, message in (({"countries": "CH,PL"}, "nothing for PL"), ({"losses": "7"}, "7%")):
        with pytest.raises(InputError, match=message):
            by_hour(ws, "made", exchanges="sent", settings=wrong)


def test_losses_in_a_mix_are_kept_through_its_export(ws, tmp_path):
    text = ",Nuclear_CH,Fossil_Gas_DE\n2024-01-01 00:00,0.53,0.53\n2024-01-01 01:00,0.55,0.55"
    ws.ingest(write(tmp_path / "lossy.csv", text), settings={"country": "CH"})
    ws.ingest(ws.export("lossy", tmp_path / "copy.csv"))

    assert by_hour(ws, "lossy") == by_hour(ws, "copy") == {"CH": approx([0.53, 0.55])}


def test_bidding_zones_stay_apart_on_request(ws, tmp_path):
    made = [at(0, "BZN,FR1,Nuclear,90"), at(0, "BZN,FR2,Fossil Gas,10")]
    sent = [at(0, "BZN,FR1,BZN,FR2,30"), at(0, "CTY,DE,CTY,FR,999")]
    zones = write(tmp_path / "zones.csv", "\n".join([MADE, *made]))
    ws.ingest(zones, name="merged")
    ws.ingest(
        zones, write(tmp_path / "ties.csv", "\n".join([SENT, *sent])), settings={"areas": "zones"}
    )

    assert by_hour(ws, "merged") == {"FR": approx([0.1])}
    assert by_hour(ws, "zones", exchanges="ties") == {"FR1": [0], "FR2": approx([0.25])}


def test_a_main_type_that_drops_to_zero_is_reported(ws, tmp_path, said):
    made = [at(h, f"CTY,FR,Nuclear,{power}") for h, power in enumerate((900, 0, 900))]
    made += [at(hour, "CTY,FR,Fossil Gas,100") for hour in range(3)]

    ws.ingest(write(tmp_path / "fall.csv", "\n".join([MADE, *made])))

    assert "Nuclear in FR at 2024-01-01 01:00 UTC (all types: 1,000 to 100 MW)" in said()


def series(kind, *points):
    listed = (
        f"<Point><position>{n}</position><quantity>{mw}</quantity></Point>" for n, mw in points
    )
    return f"""<TimeSeries><inBiddingZone_Domain.mRID>10YFR-RTE------C</inBiddingZone_Domain.mRID>
    <curveType>A03</curveType><MktPSRType><psrType>{kind}</psrType></MktPSRType><Period>
    <timeInterval><start>2024-01-01T00:00Z</start><end>2024-01-01T02:00Z</end></timeInterval>
    <resolution>PT60M</resolution>{"".join(listed)}</Period></TimeSeries>"""


TIMES = ("2024-01-01 01:00:00+01:00", "2024-01-01 02:00:00+01:00")
API_FILES = {
    "a.xml": f"""<GL_MarketDocument><type>A75</type>{series("B14", (1, 30))}
        {series("B04", (1, 10), (2, 30))}</GL_MarketDocument>""",
    "flat_FR.csv": f",Fossil Gas,Nuclear\n{TIMES[0]},10,30\n{TIMES[1]},30,30",
    "two_FR.csv": ",Fossil Gas,Fossil Gas,Nuclear\n"
    ",Actual Aggregated,Actual Consumption,Actual Aggregated\n"
    f"{TIMES[0]},10,5,30\n{TIMES[1]},30,,30",
}


@pytest.mark.parametrize("name", API_FILES)
def test_generation_as_the_api_gives_it(ws, tmp_path, name):
    ws.ingest(write(tmp_path / name, API_FILES[name]), name="api", replace=True)

    assert by_hour(ws, "api") == {"FR": approx([0.25, 0.5])}


def test_a_folder_of_web_exports_is_one_mix(ws, tmp_path):
    for year in (2020, 2021):
        step = f"01.01.{year} 00:00 - 01.01.{year} 01:00 (UTC)"
        text = f"Area,MTU,Nuclear - Actual Aggregated [MW]\nCTA|National Grid,{step},5"
        write(tmp_path / f"{year}.csv", text)

    ws.ingest(tmp_path, name="web")

    assert (
        rows(ws, "select location, mwh from v1.generation where mix = 'web' and mwh notnull")
        == [("GB", 5)] * 2
    )


def test_six_countries_agree_with_ecodynelec(ws, reference):
    folder = reference / "electricity"
    ws.ingest(folder / "tracing/generations", folder / "tracing/exchanges")
    ws.ingest(folder / "Unit_Impact_Vector.csv", name="default")
    settings = {
        "countries": "AT,CH,CZ,DE,FR,IT",
        "period": "hour",
        "fallback": "same-type,Mix_Other",
    }

    found = ws.assess("generations", "default", exchanges="exchanges", settings=settings)

    day = found[found.period.str.startswith("2017-02-01")]
    means = day.pivot_table("value", "location", "indicator")
    theirs = pd.read_csv(folder / "tracing/consumed_by_EcoDynElec.csv").drop(columns="time")
    assert means.shape == (6, 4)
    assert ((means / theirs.groupby("country").mean() - 1).abs() < 0.02).all(axis=None)
