"""Ledgers as accounts departments export them, and totals that must add up."""

from datetime import datetime
from unicodedata import normalize

import pyarrow as pa
import pytest
from pyarrow import parquet

from efdb import InputError
from efdb.ledger import queries, run
from efdb.tables import chunks


def totals(books, ledger, key, **options):
    rows = books.footprint(ledger, "goods", **options).to_pylist()
    return {row[key]: row["value"] for row in rows if row["indicator"] == "climate"}


def steel(**columns):
    count = len(next(iter(columns.values())))
    return pa.table(
        {"item": ["steel"] * count, "quantity": [1] * count, "unit": ["kg"] * count} | columns
    )


@pytest.mark.parametrize("is_in_place", [False, True])
def test_spellings_of_a_group_are_one_group(books, lines, tmp_path, said, is_in_place):
    sites = ["Köln", "KÖLN", normalize("NFD", "Köln"), "köln ", "Köln", "Bonn"]
    ledger = steel(site=sites, team=list("aAbbbb"))
    if is_in_place:
        parquet.write_table(ledger, ledger := tmp_path / "ledger.parquet")
    assert totals(books, ledger, "site", by="site") == {"Bonn": 2, "Köln": 10}
    assert "'KÖLN' as 'Köln'" in said()
    each = lines(ledger, "goods", by=["site", "team"]).values()
    assert {(r["site"], r["team"]) for r in each} == {("Köln", "a"), ("Köln", "b"), ("Bonn", "b")}
    assert "fault" not in said()


def test_an_item_matches_in_either_unicode_form(values, file):
    assert values(file(normalize("NFD", "item,quantity,unit\nCafé,2,EUR")), "spend") == [8]


@pytest.mark.parametrize("block_bytes", [64, 2**20])
def test_a_stacked_header_credits_and_a_total(books, file, monkeypatch, said, block_bytes):
    monkeypatch.setattr(chunks, "BLOCK_BYTES", block_bytes)
    rows = "A,steel,5,kg\nA,steel,(1),kg\nA,steel,2-,kg\n" * 20
    ledger = file(f"site,item,Bought,\n,,quantity,unit\n{rows},Total,40,kg")
    assert totals(books, ledger, "site", by="site") == {"A": 80}
    assert "row 63: left out as a total" in said()
    assert "Scored 60 of 60" in said()


def test_a_currency_is_the_unit_of_a_row_without_one(values, file):
    ledger = file("item,amount,unit\nCafé,€2,\nCafé,$2,\nCafé,(€1),EUR")
    assert values(ledger, "spend") == [8, None, -4]


@pytest.mark.parametrize("is_in_place", [False, True])
def test_serial_numbers_are_times(books, tmp_path, is_in_place):
    ledger = steel(time=[45352.0, 45352.375])
    if is_in_place:
        parquet.write_table(ledger, ledger := tmp_path / "ledger.parquet")
    hours = totals(books, ledger, "period", period="hour")
    assert hours == {"2024-03-01 00:00": 2, "2024-03-01 09:00": 2}


def test_midnight_in_a_workbook_is_a_time_of_day(books, workbook_file):
    rows = [[datetime(2024, 3, 1, hour), "steel", 1, "kg"] for hour in (0, 1)]
    ledger = workbook_file({"ledger": [["time", "item", "quantity", "unit"], *rows]})
    assert min(totals(books, ledger, "period", period="hour")) == "2024-03-01 00:00"


def test_a_month_serves_where_the_day_does_not_matter(books):
    ledger = steel(time=["2024-03", "Apr 2024"])
    assert totals(books, ledger, "period", period="quarter") == {"2024-Q1": 2, "2024-Q2": 2}
    with pytest.raises(InputError, match="'2024-03' is a whole month"):
        books.footprint(ledger, "goods", period="week")


@pytest.mark.parametrize("period", ["13/03/2024", "45364", "Mar 2024", "2024/03"])
def test_a_burden_s_period_as_a_spreadsheet_saves_it(values, file, period):
    burden = file(f"period,item,quantity,unit\n{period},steel,3,kg", "burden.csv")
    ledger = pa.table({"time": ["2024-03-13 10:00", "2024-04-01 10:00"]})
    assert values(ledger, "goods", shared=burden, timezone="UTC") == [6, None]


def test_a_gallon_or_ton_is_reported(books, said):
    assert totals(books, steel(unit=["tons", "MT"]), "indicator") == {"climate": 4000}
    assert "'tons' was converted as a tonne" in said()


@pytest.mark.parametrize(
    ("fault", "message"),
    [
        (("sum(value) as", "max(value) as"), "add up to 2 in impact, but the ledger's rows to 4"),
        (("from score", "from score where unit = 'kg'"), "add up to 1 in transactions"),
    ],
)
def test_totals_that_lose_something_are_reported(books, monkeypatch, said, fault, message):
    def faulty(name):
        return queries.query(name).replace(*fault) if name == "total" else queries.query(name)

    monkeypatch.setattr(run, "query", faulty)
    books.footprint(steel(unit=["kg", "kilogram"]), "goods")
    assert message in said()
