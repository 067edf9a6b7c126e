"""A shared burden's parts add up to the whole."""

import random
from collections import Counter

import pyarrow as pa
import pytest
from pytest import approx
from support import read_csv

from efdb import InputError

# With the result `daily`: 10 * 1 + 3 * 10 = 40, then 10 * 2 = 20, then 10 * 3 = 30.
BURDEN = """
    period,item,location,quantity,unit
    2024-03-01,electricity,FR,10,kWh
    2024-03-01,electricity,DE,3000,Wh
    2024-03-02,electricity,FR,10,kWh
    2024-03-03,electricity,FR,10,kWh
"""
CHAIN = """
    hash,utime,gas,account
    a,2024-03-01T00:00:00Z,1,EQ1
    b,2024-03-01T23:59:59Z,3,EQ2
    c,2024-03-03T00:00:00Z,5,EQ1
"""


@pytest.fixture
def shared(file):
    return {"shared": file(BURDEN, "burden.csv"), "timezone": "UTC"}


def test_equally_or_by_a_column_and_an_empty_period_keeps_its_line(lines, file, shared, caplog):
    equally = lines(file(CHAIN), "daily", **shared)
    by_gas = lines(file(CHAIN), "daily", allocate_by="gas", **shared)
    assert {key: row["value"] for key, row in equally.items()} == {"a": 20, "b": 20, "c": 30} | {
        None: 20
    }
    assert [row["value"] for row in by_gas.values()] == [10, 30, 30, 20]
    assert [by_gas[None][name] for name in ("line", "factor_period", "reason")] == [
        "unallocated",
        "2024-03-02T00:00Z/2024-03-03T00:00Z",
        "no transactions in the period",
    ]
    assert "1 period is on the line 'unallocated'" in caplog.text


def test_totals_show_the_unallocated_line(books, file, shared):
    totals = books.footprint(file(CHAIN), "daily", period="day", by="account", **shared)
    columns = ["period", "account", "line", "value", "transactions"]
    assert [tuple(row.values()) for row in totals.select(columns).to_pylist()] == [
        ("2024-03-01", "EQ1", "transactions", 20, 1),
        ("2024-03-01", "EQ2", "transactions", 20, 1),
        ("2024-03-02", None, "unallocated", 20, 0),
        ("2024-03-03", "EQ1", "transactions", 30, 1),
    ]


def test_rows_that_cannot_carry_a_share_say_why(lines, file, shared):
    ledger = file("""
        id,time,fee,item,location,quantity,unit
        own,2024-03-01T10:00Z,1,Paper,FR,1,EUR
        unknown,2024-03-01T10:00Z,1,Caviar,FR,1,EUR
        nameless,2024-03-01T10:00Z,2,,FR,1,EUR
        blank,2024-03-01T10:00Z,,,,,
        free,2024-03-02T10:00Z,0,,,,
        only,2024-03-03T10:00Z,1,,,,
        late,2024-03-04T00:00Z,1,,,,
    """)
    rows = lines(ledger, "daily", "spend", allocate_by="fee", **shared)
    assert [(r["direct"], r["shared"], r["value"], r["reason"]) for r in rows.values()] == [
        (2, 10, 12, None),
        (None, 10, 10, "unknown item"),
        (None, 20, 20, "no item"),
        (None, None, None, "no value to allocate by"),
        (None, 0, 0, None),
        (None, 30, 30, None),
        (None, None, None, "in no period of the shared burden"),
        (None, 20, 20, "nothing to allocate by in the period"),
    ]


def test_a_burden_meets_each_hour_s_factor_and_reports_the_hours_without_one(
    values, file, tmp_path, caplog
):
    burden = file(
        """
        period_start,period_end,item,location,quantity,unit
        2024-03-01T00:30Z,2024-03-01T02:00Z,electricity,FR,3,kWh
        2024-03-01T23:00Z,2024-03-02T03:00Z,electricity,DE,4,kWh
        """,
        "burden.csv",
    )
    ledger = file("time\n2024-03-01T01:00Z\n2024-03-02T01:00Z")
    scores = values(ledger, "hourly", shared=burden, unscored=tmp_path / "out.csv")
    assert scores == approx([100 + 2 * 101, 523])
    assert "burden.csv, row 3: 3 kWh of the shared burden is unscored" in caplog.text
    [gap] = read_csv(tmp_path / "out.csv")
    assert (float(gap["quantity"]), gap["reason"]) == (3, "no factor for the time")


def test_calendar_periods_are_those_of_the_zone(lines, file):
    burden = file(
        "period,item,quantity,unit\n2024-02,steel,1,kg\n2024-Q2,steel,10,kg\n2024,steel,100,kg",
        "burden.csv",
    )
    ledger = file("id,time\nmarch,2024-02-29T23:30Z\napril,2024-03-31T22:30Z")
    rows = lines(ledger, "goods", shared=burden, timezone="Europe/Paris", period="month")
    assert [(row["period"], row["value"]) for row in rows.values()] == [
        *(("2024-03", 100), ("2024-04", 120), ("2024-02", 2))
    ]


def test_overlapping_periods_of_any_length_agree_with_a_plain_loop(books):
    chance, origin = random.Random(7), 1_700_000_000
    starts = [origin + chance.randrange(10**6) for _ in range(60)]
    periods = [(s, s + chance.choice([7, 900, 65536]), chance.random()) for s in starts]
    transactions = [(origin + chance.randrange(10**6), chance.random()) for _ in range(500)]
    transactions += [(periods[0][0], 1.0), (periods[1][1], 1.0)]
    expected = Counter()
    for start, end, mass in periods:
        inside = {n: gas for n, (time, gas) in enumerate(transactions) if start <= time < end}
        for carrier, gas in (inside or {None: 1}).items():
            expected[carrier] += 2 * mass * gas / (sum(inside.values()) or 1)

    burden = pa.Table.from_pylist(
        [
            {"start": s, "end": e, "quantity": mass, "item": "steel", "unit": "kg"}
            for s, e, mass in periods
        ]
    )
    ledger = pa.Table.from_pylist(
        [{"id": n, "time": time, "gas": gas} for n, (time, gas) in enumerate(transactions)]
    )
    actual = Counter()
    rows = books.footprint(ledger, "goods", shared=burden, allocate_by="gas", each=True)
    for row in rows.to_pylist():
        if row["indicator"] == "climate" and row["value"] is not None:
            actual[row["id"] and int(row["id"])] += row["value"]
    assert dict(actual) == approx(dict(expected))
    assert actual.total() == approx(2 * sum(mass for _, _, mass in periods))


@pytest.mark.parametrize(
    ("burden", "options", "message"),
    [
        ("period\n2024-03", {}, "row 2, column 'period': '2024-03' has no time zone"),
        ("period\n2024-13", {"timezone": "UTC"}, "is not a period"),
        ("start,end\n2024-03-01,2024-03-01", {"timezone": "UTC"}, "The end is exclusive"),
        ("start\n2024-03-01", {"timezone": "UTC"}, "needs the columns 'period_start'"),
        ("period\n2024", {"timezone": "UTC", "allocate_by": "fee"}, "row 3, column 'fee': -1 is"),
        ("period\n2024", {"timezone": "UTC", "allocate_by": "gas"}, "no column 'gas'"),
    ],
)
def test_what_cannot_be_allocated_is_refused(books, file, burden, options, message):
    header, row = burden.split("\n")
    burden = file(f"{header},item,quantity,unit\n{row},steel,1,kg", "burden.csv")
    ledger = file("time,fee\n2024-03-01T00:00Z,2\n2024-03-01T00:00Z,-1")
    with pytest.raises(InputError, match=message):
        books.footprint(ledger, "goods", shared=burden, **options)
