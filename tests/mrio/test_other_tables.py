"""USEEIO models, supply and use tables, and tables whose files disagree."""

import json
import zipfile

import numpy as np
import pytest
from pytest import approx
from support import rows, write

from efdb.errors import InputError

SECTORS = [("2", "Steel"), ("1", "Cars")]
MODEL = {
    "sectors": [
        {"index": at, "id": code, "code": code, "name": name, "location": "US"}
        for at, (code, name) in enumerate(SECTORS)
    ],
    "flows": [{"index": 0, "id": "c", "flowable": "CO2", "context": "air", "unit": "kg"}],
    "indicators": [{"index": 0, "id": "g", "name": "Gases", "unit": "kg CO2e"}],
    "matrix/A": [[0, 0.5], [0, 0]],
    "matrix/B": [[2, 1]],
    "matrix/C": [[10]],
    "matrix/Rho": [[1.1, 1, 0.8], [1.2, 1, 0.5]],
    "matrix/Phi": [[1, 1, 1], [0.9, 0.8, 0.6]],
}


@pytest.fixture(scope="module")
def ws(with_method):
    return with_method()


def model(path, **changes):
    with zipfile.ZipFile(path, "w") as archive:
        for name, content in (MODEL | changes).items():
            archive.writestr(f"USEEIOv2.0/{name}.json", json.dumps(content))
    return path


def scores(found):
    return (
        found[found.indicator.str.contains("Gases|climate|CO2")].set_index("item").value.to_dict()
    )


def test_a_model_takes_its_own_indicators_another_method_and_its_own_prices(ws, tmp_path, said):
    ws.ingest(model(tmp_path / "us.zip"))
    ledger = write(tmp_path / "l.csv", "date,item,amount,unit\n2013,1,100,USD\n2015,Cars,100,USD")

    assert scores(ws.assess("us", "us")) == approx({"Steel": 20, "Cars": 20})
    assert scores(ws.assess("us", "m")) == approx({"Steel": 2, "Cars": 2})
    assert ws.footprint(ledger, "us_by_m", each=True).value.tolist() == approx([60, 60])
    assert "2015 against 2013" in said()
    assert "80.00 USD of what was paid is trade and transport margin" in said()


def test_a_damaged_model_is_refused(ws, tmp_path):
    with pytest.raises(InputError, match="matrix B has 1 rows and 3 columns"):
        ws.ingest(model(tmp_path / "bad.zip", **{"matrix/B": [[1, 2, 3]]}))


@pytest.mark.parametrize(
    ("technology", "expected"),
    [("industry", {"milk": 2, "power": 10 / 3}), ("product", {"milk": 1, "power": 4})],
)
def test_supply_and_use_tables_become_symmetric(ws, tmp_path, said, technology, expected):
    write(tmp_path / "supply.csv", "product,Farm,Plant,Total\nmilk,20,0,20\npower,10,20,30")
    write(tmp_path / "use.csv", "product,Plant,Farm,Homes\npower,0,0,30\nmilk,0,0,20\nWages,9,9,")
    write(tmp_path / "extensions.csv", "stressor,unit,Farm,Plant\nCO2 - air,kg,60,80")

    ws.ingest(
        tmp_path, name="sut", replace=True, settings={"unit": "EUR", "technology": technology}
    )

    assert scores(ws.assess("sut", "sut")) == approx(expected)
    assert f"under the {technology} assumption" in said()
    assert rows(
        ws,
        "select sum(value) from v1.mrio_total where result = 'sut_by_sut' and part = 'supply"
        " chain'",
    ) == [(approx(140),)]


def table(folder, regions, z, y, f, x=None, s=None):
    labels = [f"{region}\tgoods" for region in regions]
    head = ["\t".join(regions), "\t".join(["goods"] * len(regions))]

    def matrix(name, names, cells, gap=""):
        lines = ("\t".join([n, *map(str, row)]) for n, row in zip(names, cells, strict=True))
        top = [f"region\t{gap}{head[0]}", f"sector\t{gap}{head[1]}"]
        (folder / name).write_text("\n".join([*top, *lines]))

    (folder / "air").mkdir(parents=True)
    matrix("Z.txt", labels, z, "\t")
    matrix("Y.txt", labels, y, "\t")
    for name, cells in (("F", f), ("S", s)):
        if cells:
            matrix(f"air/{name}.txt", ["CO2"], [cells])
    write(folder / "air/unit.txt", "stressor\tunit\nCO2\tkg")
    for name, cells in (("x", x), ("unit", ["EUR"] * len(regions))):
        if cells:
            lines = (f"{label}\t{cell}" for label, cell in zip(labels, cells, strict=True))
            write(folder / f"{name}.txt", "\n".join([f"region\tsector\t{name}", *lines]))
    return folder


def test_files_that_disagree_and_an_absurd_intensity_are_reported(ws, tmp_path, said):
    cells = {"z": [[0, 30], [0, 0]], "y": [[100, 0], [0, 1e-9]], "f": [50, 1]}
    ws.ingest(table(tmp_path / "odd", ["FR", "DE"], x=[100, 1e-9], s=[9, 1e9], **cells))
    ws.assess("odd", "odd")

    assert "'FR / goods' sells 130 where x says 100" in ws.sql("from v1.caveat").message.sum()
    assert "sells 130 where x says 100" in ws.check("odd", only=["unsound_table"]).detail.sum()
    assert "S contradicts F / x: 'CO2' is 9 per unit of 'FR / goods', not 0.5" in said()
    assert ("DE", "extreme intensity") in rows(ws, "select region, caveat from v1.mrio_caveat")


def test_a_ledger_learns_of_imports_and_of_its_country_s_region(ws, tmp_path, said):
    ws.ingest(table(tmp_path / "t", ["FR", "NA"], z=[[0, 0]] * 2, y=[[1, 0], [1, 0]], f=[1, 3]))
    members = write(tmp_path / "members.csv", "region,country\nNA,US\nNA,CA")
    ws.assess("t", "t", rules=members)
    places = "\n".join(f"goods,{place},1,EUR" for place in ("FR", "Canada", "Namibia"))

    lines = ws.footprint(
        write(tmp_path / "l.csv", f"item,country,amount,unit\n{places}"), "t_by_t", each=True
    )

    assert lines.value.fillna(-1).tolist() == [1, 3, -1]
    assert "'goods' in FR. If the origin is not known, assess with --set multiplier" in said()


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "settings"), [("USEEIOv1.2", {}), ("USEEIOv2.0.1-411", {"technology": "industry"})]
)
def test_published_models_give_their_n(ws, reference, name, settings):
    path = reference / f"spending/{name}.zip"
    with zipfile.ZipFile(path) as archive:
        sectors, indicators, n = (
            json.loads(archive.read(f"{name}/{part}.json"))
            for part in ("sectors", "indicators", "matrix/N")
        )
    ws.ingest(path, settings=settings)

    found = ws.assess(name, name).pivot_table("value", "indicator", "item_id")

    own = found.loc[[each["name"] for each in indicators], [each["code"] for each in sectors]]
    np.testing.assert_allclose(own, n, rtol=1e-6, atol=1e-30)
