"""ecospold1: groups, links by name and location, shares, and what is passed over."""

import zipfile

import pytest
from inventory.cases import scores
from pytest import approx
from support import rows, write

from efdb.errors import InputError


def exchange(number, name, amount, group, unit="kg", **more):
    attributes = " ".join(f'{key}="{value}"' for key, value in more.items())
    side = f"{group[:-1]}putGroup"
    return (
        f'<exchange number="{number}" name="{name}" meanValue="{amount}" unit="{unit}"'
        f" {attributes}><{side}>{group[-1]}</{side}></exchange>"
    )


def emits(number, amount, group="out4"):
    return exchange(number, "CO2", amount, group, category="air", subCategory="unspecified")


def share(product, percent, *numbers):
    listed = "".join(f"<referenceToInputOutput>{n}</referenceToInputOutput>" for n in numbers)
    return (
        f'<allocation referenceToCoProduct="{product}" fraction="{percent}">{listed}</allocation>'
    )


def dataset(name, location, *data, kind=1, version="1.0"):
    return f"""<dataset number="1"><metaInformation><processInformation>
    <referenceFunction name="{name}" amount="2" unit="kg"/><geography location="{location}"/>
    <dataSetInformation type="{kind}" version="{version}"/></processInformation></metaInformation>
    <flowData>{"".join(data)}</flowData></dataset>"""


def document(*datasets):
    space = "http://www.EcoInvent.org/EcoSpold01"
    return f'<ecoSpold xmlns="{space}">{"".join(datasets)}</ecoSpold>'


DATASETS = [
    dataset("power", "CH", exchange(1, "power", 1, "out0", "kWh"), emits(2, 0.1)),
    dataset("power", "DE", exchange(1, "power", 1, "out0", "kWh"), emits(2, 0.5), version="2.0"),
    dataset("power", "DE", exchange(1, "power", 1, "out0", "kWh"), emits(2, 99)),
    dataset("landfill", "CH", exchange(1, "landfill", 1, "out0"), emits(2, 3)),
    dataset(
        "dairy",
        "CH",
        exchange(1, "cheese", 2, "out2"),
        exchange(2, "whey", 10, "out2"),
        exchange(3, "power", 36, "in5", "MJ", location="DE"),
        exchange(4, "landfill", 1, "out3", location="CH"),
        emits(5, 10),
        *(share(1, 80, 3, 4), share(2, 20, 3, 4), share(1, 100, 5), share(2, 0, 5)),
        kind=5,
    ),
    dataset(
        "boiler",
        "CH",
        exchange(1, "heat", 1, "out0"),
        exchange(2, "power", 2, "out1", "kWh", location="DE"),
        emits(3, 4),
    ),
    dataset("bare", "CH", emits(1, 5), exchange(2, "power", 1, "in2", "kWh", location="FR")),
    dataset("GWP", "GLO", emits(1, 1), kind=4),
]


@pytest.fixture(scope="module")
def ws(with_method):
    return with_method()


@pytest.mark.parametrize("form", ["file", "zip"])
def test_groups_links_and_shares_give_the_scores(ws, tmp_path, said, form):
    path = tmp_path / f"inv.{form}"
    if form == "file":
        write(path, document(*DATASETS))
    else:
        with zipfile.ZipFile(path, "w") as archive:
            for number, each in enumerate(reversed(DATASETS)):
                archive.writestr(f"data/{number}.XML", document(each).encode("utf-16"))

    ws.ingest(path, replace=True)
    ws.assess("inv", "m")

    found = scores(ws)
    assert found["dairy | cheese"] == approx((0.8 * (5 + 3) + 10) / 2)
    assert found["dairy | whey"] == approx(0.2 * (5 + 3) / 10)
    assert found["boiler"] == approx(4 - 2 * 0.5)
    assert found["bare"] == approx((5 + 0.1) / 2)
    assert "'power (FR)' is not in the inventory" in said()
    assert "1 data set with the impact category: 'GWP'" in said()
    assert "of an older version: 'power'" in said()


def test_the_group_tells_a_resource_from_an_emission(ws, tmp_path):
    place = {"category": "fresh water body", "subCategory": "river"}
    both = [exchange(n, "Water", 1, g, **place) for n, g in ((1, "in4"), (2, "out4"))]
    rural = exchange(3, "CO2", 1, "out4", category="troposphere", subCategory="rural")

    ws.ingest(write(tmp_path / "w.xml", document(dataset("well", "US", *both, rural))))

    query = "select direction, medium from v1.context where dataset = 'w' order by all"
    assert rows(ws, query) == [("emission", "air"), ("emission", "water"), ("resource", "water")]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (document(dataset("a", "CH", emits(1, "1,5"))), "'1,5' is not a number"),
        (document(dataset("a", "CH", emits(1, 1, "out7"))), "needs an inputGroup"),
        (document(*DATASETS)[:-40], "not well-formed"),
        (document("<dataset/>"), "no referenceFunction"),
    ],
)
def test_a_damaged_file_is_refused(ws, tmp_path, text, message):
    with pytest.raises(InputError, match=message):
        ws.ingest(write(tmp_path / "bad.xml", text))


@pytest.mark.slow
def test_us_lci_loads_whole(ws, reference):
    path = reference / "inventories/USLCI_2020Q4_ecospold1.zip"
    with zipfile.ZipFile(path) as archive:
        data = archive.read(archive.namelist()[0])

    ws.ingest(path, name="uslci")

    counts = (
        "select count(distinct activity_key), count(*) from v1.exchange where dataset = 'uslci'"
    )
    assert rows(ws, counts) == [(data.count(b"<dataset "), data.count(b"<exchange "))]
