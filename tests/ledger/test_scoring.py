"""Which factor a row gets, and why it gets none."""

import hashlib

import pandas as pd
import pytest
from pytest import approx
from support import read_csv, write

from efdb import InputError, UnknownNameError
from efdb.errors import OutputError

# Each row's last two cells are its climate score or its reason.
CASES = """
    id,time,item,location,quantity,unit,expected,why
    euros,,Paper,FR,10,EUR,20,
    thousands,,Paper,FR,2,kEUR,4000,
    case and spaces,, PAPER ,fr,10,eur,20,
    by id,,p01,DE,10,EUR,30,
    refund,,Paper,FR,-10,EUR,-20,
    zero,,Paper,FR,0,EUR,0,
    alpha-3,,Paper,DEU,1,EUR,3,
    country name,,Paper,Germany,1,EUR,3,
    Namibia,,Hotels,NA,1,EUR,7,
    state,,Hotels,US-CA,1,EUR,5,
    tonnes,,steel,DE,2,t,3000,
    global,,steel,JP,1,kg,2,
    nowhere,,steel,,1,kg,2,
    sole place,,cement,,10,kg,9,
    one of two,,a5,RER,10,kg,12,
    hour,2024-03-01T05:30:00Z,electricity,FR,2,kWh,210,
    first second,2024-03-01T06:00:00Z,electricity,FR,1,kWh,106,
    last second,2024-03-01T05:59:59.999Z,electricity,FR,1,kWh,105,
    megajoules,2024-03-01T00:00Z,Electricity,DE,36,MJ,5000,
    partial,,sand,GLO,100,kg,1,
    stranger,,Hotel,US,1,EUR,,unknown item
    nameless,,,FR,1,EUR,,no item
    blank,,Paper,FR,,EUR,,no quantity
    abroad,,Paper,JP,1,EUR,,no factor for the location
    not its place,,cement,FR,1,kg,,no factor for the location
    which country,,Paper,,1,EUR,,no location
    dollars,,Paper,FR,1,USD,,unit does not convert
    volume,,steel,DE,1,m3,,unit does not convert
    unitless,,Paper,FR,1,,,no unit
    namesakes,,glass,RER,1,kg,,ambiguous item
    timeless,,electricity,FR,1,kWh,,no time
    after the end,2024-03-02T00:00Z,electricity,DE,1,kWh,,no factor for the time
    before the start,2024-02-29T23:59Z,electricity,FR,1,kWh,,no factor for the time
    in a hole,2024-03-15T12:00Z,electricity,FR,1,kWh,,no factor for the time
    only a date,2024-03-01,electricity,FR,1,kWh,,no time of day
"""
ROWS = [line.strip().split(",") for line in CASES.strip().splitlines()[1:]]
RESULTS = ("spend", "goods", "hourly")


@pytest.fixture(scope="module")
def ledger(tmp_path_factory):
    return write(tmp_path_factory.mktemp("cases") / "ledger.csv", CASES)


@pytest.fixture(scope="module")
def scored(books, ledger):
    rows = books.footprint(ledger, *RESULTS, each=True).to_pylist()
    assert len(rows) == 2 * len(ROWS)
    return {(row["id"], row["indicator"]): row for row in rows}


@pytest.mark.parametrize("row", ROWS, ids=lambda row: row[0])
def test_a_row_gets_its_score_or_its_reason(scored, row):
    line = scored[row[0], "climate"]
    assert line["value"] == (approx(float(row[-2])) if row[-2] else None)
    assert line["reason"] == (row[-1] or None)


def test_lines_keep_the_order_of_the_ledger(scored):
    assert list(scored) == [(row[0], name) for row in ROWS for name in ("climate", "water")]


def test_a_line_names_the_factor_that_it_used(scored):
    line = scored["hour", "climate"]
    assert (line["result"], line["factor_location"], line["factor_period"]) == (
        *("hourly", "FR"),
        "2024-03-01T05:00Z/2024-03-01T06:00Z",
    )
    assert scored["global", "climate"]["factor_location"] == "GLO"
    assert scored["by id", "climate"]["item"] == "Paper"


def test_zero_is_a_value_and_missing_is_not_zero(scored):
    zero, missing = scored["by id", "water"], scored["partial", "water"]
    assert (zero["value"], zero["reason"]) == (0, None)
    assert (missing["value"], missing["reason"]) == (None, "no factor for this indicator")


def test_totals_count_and_write_what_they_leave_out(books, ledger, tmp_path, caplog):
    before = hashlib.sha256(books.path.read_bytes()).digest()
    climate, water = books.footprint(ledger, RESULTS, unscored=tmp_path / "out.csv").to_pylist()
    gaps = [row for row in ROWS if row[-1]]
    assert climate["value"] == approx(sum(float(row[-2]) for row in ROWS if row[-2]))
    assert (climate["transactions"], climate["unscored"]) == (len(ROWS), len(gaps))
    assert water["unscored"] == len(gaps) + 1

    written = {row["id"]: row for row in read_csv(tmp_path / "out.csv")}
    assert [(key, row["reason"]) for key, row in written.items()] == [(r[0], r[-1]) for r in gaps]
    assert written["abroad"]["detail"] == "'Paper' has factors for DE, FR, not JP"
    assert written["dollars"]["detail"] == "'Paper' needs EUR, not USD"
    assert written["stranger"]["detail"] == "no result has 'Hotel', but one has 'Hotels'"
    assert written["stranger"]["row"] == "22"
    assert "3 transactions unscored: no factor for the time" in caplog.text
    assert "another location stood in for 4 transactions" in caplog.text
    assert "not counted as zero, for 1 transaction: 'sand'" in caplog.text
    assert hashlib.sha256(books.path.read_bytes()).digest() == before


def test_among_results_the_nearest_place_wins_and_then_the_first_named(lines, file, caplog):
    ledger = file("id,item,location,quantity,unit\nglobal,steel,JP,1,t\nnear,steel,FR,1,t")
    first = lines(ledger, "goods", "other_goods", indicator="water")
    second = lines(ledger, "other_goods", "goods", indicator="water")
    assert (first["global"]["value"], second["global"]["value"]) == approx((20, 30))
    assert first["near"]["value"] == second["near"]["value"] == 40
    assert "the first named was used: 'steel' from 'goods'" in caplog.text


def test_an_indicator_in_two_units_is_not_added_up(books, file, caplog):
    ledger = file("item,location,quantity,unit\nsteel,GLO,1,t")
    totals = books.footprint(ledger, "goods", "other_goods").to_pylist()
    climate = {t["indicator_unit"]: t["value"] for t in totals if t["indicator"] == "climate"}
    assert climate == approx({"kg CO2-eq": 2000, "t CO2-eq": 2.5})
    assert "kept apart" in caplog.text


def test_a_later_result_fills_the_times_that_the_first_lacks(values, file):
    ledger = file("""
        time,item,location,quantity,unit
        2024-03-01T03:00Z,electricity,DE,1,kWh
        2024-03-03T03:00Z,electricity,DE,1,kWh
        2024-03-02,electricity,FR,1,kWh
    """)
    assert values(ledger, "hourly", "daily") == [503, 30, 2]


def test_accounts_give_items_places_units_and_prices(lines, file):
    accounts = file(
        """
        account,item,location,unit,factor,item_unit
        6100 Stationery,Paper,,EUR,,
        6100 stationery,Paper,,EUR,,
        Beams,steel,DE,,,
        Power bill,electricity,FR,EUR,4,kWh
        Old name,Parchment,,,,
        """,
        "accounts.csv",
    )
    ledger = file("""
        id,time,account,location,amount,currency
        1,,6100 STATIONERY,DE,10,
        2,,Beams,JP,2,t
        3,2024-03-01T01:00Z,Power bill,,0.5,kEUR
        4,,Hotels,US,1,EUR
        5,2024-03-01T01:00Z,Power bill,,1,USD
        6,,Old name,FR,1,EUR
    """)
    rows = list(lines(ledger, *RESULTS, accounts=accounts).values())
    assert [row["value"] for row in rows] == approx([30, 3000, 2000 * 101, 5, None, None])
    assert [row["reason"] for row in rows[4:]] == ["unit does not convert", "unknown item"]
    assert (rows[1]["account"], rows[1]["item"]) == ("Beams", "steel")


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("A,Paper,,,\na,Hotels,,,", "row 3, column 'account': 'a' is mapped otherwise in row 2"),
        ("A,Paper,EUR,2,", "row 2, column 'factor': '2' needs a unit and an item_unit"),
        ("A,Paper,EUR,,kg", "needs a factor"),
        ("A,,,,", "row 2, column 'item'"),
    ],
)
def test_doubtful_accounts_are_refused(books, ledger, file, rows, message):
    accounts = file(f"account,item,unit,factor,item_unit\n{rows}", "accounts.csv")
    with pytest.raises(InputError, match=message):
        books.footprint(ledger, "spend", accounts=accounts)


def test_totals_by_columns_and_period(books):
    ledger = pd.DataFrame(
        {
            "date": ["2024-01-31", "2024-03-31", "2024-04-01", "2024-04-02", None],
            "item": ["Paper", "p01", "Paper", "Caviar", "Paper"],
            "location": "FR",
            "quantity": [1, 2, 4, 8, 16],
            "unit": "EUR",
            "Cost Centre": ["10", "10", "9", None, "9"],
            "level": 'it\'s "x"',
        }
    )

    def totals(**options):
        rows = books.footprint(ledger, "spend", **options).to_pylist()
        names = list(rows[0])[: list(rows[0]).index("indicator")]
        return [(*map(r.get, names), r["value"]) for r in rows if r["indicator"] == "climate"]

    assert totals(by="cost_centre") == [("9", 40), ("10", 6), (None, None)]
    assert totals(period="quarter", by=["level", "item"]) == [
        ("2024-Q1", 'it\'s "x"', "Paper", 6),
        ("2024-Q2", 'it\'s "x"', "Caviar", None),
        ("2024-Q2", 'it\'s "x"', "Paper", 8),
        (None, 'it\'s "x"', "Paper", 32),
    ]
    assert totals(period="week")[:3] == [("2024-01-29", 2), ("2024-03-25", 4), ("2024-04-01", 8)]


def test_a_ledger_that_no_result_fits_fails_after_writing_the_reasons(books, file, tmp_path):
    ledger = file("item,location,quantity,unit\nPaper,FR,1,EUR")
    with pytest.raises(InputError, match="Nothing could be scored"):
        books.footprint(ledger, "goods", unscored=tmp_path / "out.csv")
    assert read_csv(tmp_path / "out.csv")[0]["reason"] == "unknown item"


@pytest.mark.parametrize(
    ("results", "options", "error", "message"),
    [
        ([], {}, InputError, "at least one result"),
        (["spent"], {}, UnknownNameError, "Did you mean 'spend'"),
        (["flows"], {}, InputError, "Run `efdb assess` first"),
        (["spend"], {"by": "month"}, InputError, "no column 'month'.*--period"),
        (["spend"], {"period": "decade"}, InputError, "no period 'decade'"),
        (["spend"], {"engine": "flink"}, InputError, "no engine 'flink'"),
        (["spend"], {"master": "local[1]"}, InputError, "--engine spark"),
        (["spend"], {"allocate_by": "gas"}, InputError, "--shared"),
        (["spend"], {"timezone": "Europe/Pariss"}, InputError, "Did you mean 'Europe/Paris'"),
        (["spend"], {"columns": {"items": "x"}}, InputError, "Did you mean 'item'"),
        (["spend"], {"output": "out.docx"}, OutputError, "end its name in"),
    ],
)
def test_wrong_requests_are_explained(books, ledger, results, options, error, message):
    with pytest.raises(error, match=message):
        books.footprint(ledger, results, **options)


def test_the_ledger_is_never_overwritten(books, ledger):
    before = ledger.read_bytes()
    with pytest.raises(OutputError, match="already a file of this run"):
        books.footprint(ledger.parent, "spend", output=ledger)
    assert ledger.read_bytes() == before
