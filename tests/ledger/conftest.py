"""One workspace for all tests of ledgers, which only read it. Its factors are round numbers."""

from datetime import datetime, timedelta

import pytest
from support import write

import efdb
from efdb.storage import catalog, connection

CLIMATE, WATER = ("climate", "kg CO2-eq"), ("water", "m3")


def _timeless(item_id, item, location, unit, *values):
    return item_id, item, location, None, None, unit, values


def _dated(location, start, hours, *values):
    end = start + timedelta(hours=hours)
    return "electricity", "electricity", location, start, end, "kWh", values


def _hours(location, day, count, first):
    """The factor of the n-th hour is first + n."""
    return [_dated(location, day + timedelta(hours=n), 1, first + n, 1) for n in range(count)]


RESULTS = {
    "spend": (
        [CLIMATE, WATER],
        [
            _timeless("p01", "Paper", "FR", "EUR", 2, 0.1),
            _timeless("p01", "Paper", "DE", "EUR", 3, 0),
            _timeless("p02", "Hotels", "US", "EUR", 5, 0.5),
            _timeless("p02", "Hotels", "NA", "EUR", 7, 0.7),
            _timeless("p03", "Café", "FR", "EUR", 4, 0.4),
        ],
    ),
    "goods": (
        [CLIMATE, WATER],
        [
            _timeless("a1", "steel", "GLO", "kg", 2, 0.02),
            _timeless("a2", "steel", "DE", "kg", 1.5, 0.01),
            _timeless("a3", "cement", "CH", "kg", 0.9, 0.003),
            _timeless("a4", "glass", "RER", "kg", 1, 0.1),
            _timeless("a5", "glass", "RER", "kg", 1.2, 0.1),
            _timeless("a6", "sand", "GLO", "kg", 0.01, None),
        ],
    ),
    "hourly": (
        [CLIMATE, WATER],
        [
            *_hours("FR", datetime(2024, 3, 1), 48, 100),
            *_hours("DE", datetime(2024, 3, 1), 24, 500),
            *_hours("FR", datetime(2024, 3, 30), 48, 200),
            *_hours("FR", datetime(2024, 10, 26), 48, 300),
        ],
    ),
    "daily": (
        [CLIMATE],
        [
            _dated(location, datetime(2024, 3, day), 24, base * day)
            for location, base in (("FR", 1), ("DE", 10))
            for day in (1, 2, 3, 4)
        ],
    ),
    "other_goods": (
        [("climate", "t CO2-eq"), WATER],
        [_timeless("b1", "steel", "GLO", "t", 2.5, 30), _timeless("b2", "steel", "FR", "t", 1, 40)],
    ),
}


@pytest.fixture(scope="session")
def books(new_workspace):
    path = new_workspace().path
    with connection.writing(path) as session:
        for name, (indicators, rows) in RESULTS.items():
            result = catalog.add_computed(session, name, "result", inputs=[], stages=[])
            for position, (label, unit) in enumerate(indicators):
                columns = "select ? as indicator, ? as position, ? as unit"
                session.insert("indicator", result.id, columns, label, position, unit)
            session.connection.executemany(
                "insert into core.impact (dataset_id, item_id, item, location, period_start,"
                " period_end, unit, indicator, value) values (?, ?, ?, ?, ?, ?, ?, ?, ?)",
                [
                    (result.id, *row, label, value)
                    for *row, values in rows
                    for (label, _), value in zip(indicators, values, strict=True)
                    if value is not None
                ],
            )
        catalog.add(session, "flows", "flowlist", checksum="0", format="glad")
    return efdb.open(path, tables="arrow")


@pytest.fixture
def file(tmp_path):
    return lambda text, name="ledger.csv": write(tmp_path / name, text)


@pytest.fixture(scope="session")
def lines(books):
    """Each transaction's line of one indicator, by id."""

    def run(ledger, *results, indicator="climate", **options):
        rows = books.footprint(ledger, *results, each=True, **options).to_pylist()
        return {row["id"]: row for row in rows if row["indicator"] == indicator}

    return run


@pytest.fixture(scope="session")
def values(lines):
    """The climate score of each transaction, in the ledger's order."""
    return lambda *arguments, **options: [
        row["value"] for row in lines(*arguments, **options).values()
    ]
