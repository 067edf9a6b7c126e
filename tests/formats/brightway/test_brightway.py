"""Brightway's inventories as workbooks and CSV, and its method table."""

import csv

import openpyxl
import pytest
from inventory.cases import ingest_inventory, scores
from pytest import approx
from support import rows, write

from efdb.errors import InputError

HEADER = "name|amount|unit|location|type|categories|reference product|formula|database"
TEXT = f"""Project parameters
name|amount|formula
loss|0.1

Database|own
Database parameters
name|amount|formula
need||2 * (1 + loss)

Activity|kiln
location|DE
reference product|brick
unit|kilogram
Parameters|bricks
name|amount
size|4
Exchanges
{HEADER}
kiln|4|kilogram|DE|production||brick|size
CO2|0.5|kilogram|(Unknown)|biosphere|air::urban air close to ground

grid|9|kilowatt hour|FR|technosphere||power|need * size|another name
grid|1|kilowatt hour|DE|substitution||power
dump|-2|kilogram|DE|technosphere||rubble
market for power|1|kilowatt hour|RER|technosphere||power||ecoinvent

Activity|grid
location|FR
reference product|power
unit|kilowatt hour
production amount|10
Exchanges
{HEADER}
CO2|1|kilogram||biosphere|air
Activity|grid
location|DE
reference product|power
unit|kilowatt hour
Exchanges
{HEADER}
CO2|0.4|kilogram||biosphere|('air',)
Activity|dump
location|DE
unit|kilogram
Exchanges
name|product|amount|unit|type|categories
dump|rubble|-1|kilogram|production
CO2||0.3|kilogram|biosphere|air"""
ROWS = [line.split("|") for line in TEXT.splitlines()]
KILN = (0.5 + 8.8 * 0.1 - 0.4 + 2 * 0.3) / 4


def as_csv(path, delimiter=",", ending="\n", lines=ROWS):
    mark = "," if delimiter == ";" else "."
    cells = [[c.replace(".", mark) if c[:2] == "0." else c for c in row] for row in lines]
    with path.open("w", newline="", encoding="utf-8") as stream:
        csv.writer(stream, delimiter=delimiter, lineterminator=ending).writerows(cells)
    return path


def as_workbook(path):
    book = openpyxl.Workbook()
    for row in (["skip"], ["Activity", "a note"]):
        book.active.append(row)
    cut = ROWS.index(["Activity", "grid"])
    for part in (ROWS[:cut], ROWS[cut:]):
        sheet = book.create_sheet()
        sheet.append(["cutoff", 9])
        for row in part:
            sheet.append([*row, *[None] * (9 - len(row)), "a remark"])
    book.save(path)
    return path


@pytest.fixture(scope="module")
def ws(with_method):
    return with_method()


@pytest.mark.parametrize("form", ["xlsx", "csv", "semicolons"])
def test_every_layout_gives_the_score(ws, tmp_path, said, form):
    path = tmp_path / "inv.csv"
    if form == "xlsx":
        path = as_workbook(tmp_path / "inv.xlsx")
    else:
        as_csv(path, *((";", "\r") if form == "semicolons" else ()))

    ws.ingest(path, replace=True)
    found = ws.assess("inv", "m").set_index("item")

    assert scores(ws)["kiln"] == approx(KILN)
    assert set(found.unlinked_inputs["kiln"]) == {1}
    assert "'market for power' is not in the inventory" in said()
    assert "8.8 by its formula, 9 stored" in said()


def test_a_link_to_an_absent_database_finds_it_as_a_background(ws, tmp_path):
    ws.ingest(as_csv(tmp_path / "inv.csv"), replace=True)
    database = [
        f"market for power,{place},{line}"
        for place, amount in (("RER", 2), ("US", 7))
        for line in ("reference,power,,1,kWh", f"elementary,CO2,air,{amount},kg")
    ]
    ingest_inventory(ws, "\n".join(database), "db")

    ws.assess("inv", "m", background="db")

    assert scores(ws)["kiln"] == approx(KILN + 2 / 4)


@pytest.mark.parametrize(
    ("row", "message"),
    [
        (["CO2", "", "1", "kg", "emision"], "row 49: an exchange needs"),
        (["CO2", "", "x", "kg", "biosphere"], "'x' is not a number"),
    ],
)
def test_a_bad_row_is_named(ws, tmp_path, row, message):
    with pytest.raises(InputError, match=message):
        ws.ingest(as_csv(tmp_path / "bad.csv", lines=[*ROWS, row]))


def test_the_method_table_comes_back_and_a_bare_one_says_its_units(ws, tmp_path, said):
    factors = "select flow, indicator, indicator_unit, value from v1.factor where dataset = ?"
    factors += " and location is null"
    bare = "name,categories,amount\nRadon-222,air::low population density,2\nHFC-32,air,677\n"

    ws.ingest(ws.export("m", tmp_path / "again.xlsx", format="brightway"))
    ws.ingest(write(tmp_path / "bare.csv", bare), settings={"unit": "points"})

    assert sorted(rows(ws, factors, "again")) == sorted(rows(ws, factors, "m"))
    assert ("HFC-32", "bare", "points", 677) in rows(ws, factors, "bare")
    assert "'Radon-222' in kBq, 'HFC-32' in kg" in said()


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore")
def test_the_published_workbooks_have_the_amounts_that_bw2io_finds(ws, reference):
    bw2io = pytest.importorskip("bw2io")
    paths = sorted((reference / "inventories/brightway").glob("*.xlsx"))
    assert paths
    for path in paths:
        ws.ingest(path, name="real", replace=True)
        edges = [e for a in bw2io.ExcelImporter(path).data for e in a["exchanges"]]
        expected = sorted(float(e["amount"]) for e in edges if e["type"] != "production")
        query = "select amount from v1.exchange where dataset = 'real' and type != 'reference'"
        assert sorted(amount for (amount,) in rows(ws, query)) == approx(expected), path.name
