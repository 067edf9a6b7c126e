"""Local Spark gives the same results as DuckDB, from the same SQL files."""

import importlib.util
import os
import random
import shutil
from datetime import UTC, datetime, timedelta

import pyarrow as pa
import pytest
from pyarrow import parquet
from pytest import approx
from support import read_csv

from efdb.ledger.engines.spark import spark_session


@pytest.fixture(scope="module")
def spark():
    if not (importlib.util.find_spec("pyspark") and shutil.which("java")):
        if os.environ.get("CI"):
            pytest.fail("CI must have PySpark and Java")
        pytest.skip("needs PySpark and Java")
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("SPARK_LOCAL_IP", "127.0.0.1")
        # The optimising compiler costs more than it saves on a few hundred rows.
        patch.setenv("JAVA_TOOL_OPTIONS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC")
        with spark_session(None) as session:
            yield session


def transactions(count, seed, time_type):
    chance = random.Random(seed)
    days = [datetime(2024, 3, 1), datetime(2024, 3, 2), datetime(2024, 10, 27)]
    kinds = [
        *(("electricity", "FR", "kWh"), (" Electricity", "DE", "MJ"), ("Power", None, "EUR")),
        *(("Paper", "FR", "EUR"), ("steel", "JP", "t"), ("sand", None, "kg"), (None, None, None)),
        *(("Caviar", "FR", "EUR"), ("Paper", "FR", "USD"), ("Café", "FR", "EUR")),
    ]
    items, locations, units = zip(*chance.choices(kinds, k=count), strict=True)
    times = [chance.choice(days) + timedelta(minutes=chance.randrange(600)) for _ in items]
    if time_type.tz:
        times = [time.replace(tzinfo=UTC) for time in times]
    return pa.table(
        {
            "id": [f"{seed}-{number}" for number in range(count)],
            "time": pa.array([None, *times[1:]], time_type),
            "item": items,
            "location": locations,
            "quantity": chance.choices([1.5, -2, 0, 7, 11, None, float("nan")], k=count),
            "unit": units,
            "gas used": chance.choices([0, 1, 5, 9, None], k=count),
            "a `team`.name": chance.choices(["it's", "IT'S", "b\\n", "", None], k=count),
        }
    )


def assert_same(ours, theirs):
    assert len(ours) == len(theirs) > 0
    for one, other in zip(ours, theirs, strict=True):
        assert one == {k: approx(v) if isinstance(v, float) else v for k, v in other.items()}


def test_local_spark_listens_on_loopback_only(spark):
    context = spark.sparkContext
    assert context.master.startswith("local")
    assert context.getConf().get("spark.driver.bindAddress") == "127.0.0.1"
    assert context.uiWebUrl is None


def test_every_feature_at_once(spark, books, file, tmp_path):
    folder = tmp_path / "a ledger [1]"
    folder.mkdir()
    parquet.write_table(transactions(300, 1, pa.timestamp("us", "UTC")), folder / "a.parquet")
    parquet.write_table(transactions(300, 2, pa.timestamp("ns")), folder / "b+c.parquet")
    parquet.write_table(transactions(300, 4, pa.timestamp("ms")), folder / "d.parquet")
    file(
        "time;item;location;quantity;unit;gas used;a `team`.name\n"
        "01.03.2024 10:00;p01;DE;1,5;€;2;x",
        "a ledger [1]/c.csv",
    )
    options = {
        "accounts": file(
            "account,item,location,unit,factor,item_unit\nPower,electricity,FR,EUR,4,kWh", "a.csv"
        ),
        "shared": file(
            """
            period,item,location,quantity,unit
            2024-03-01,electricity,DE,24,kWh
            2024-03,steel,DE,1,t
            2024-05,steel,DE,1,t
            """,
            "shared.csv",
        ),
        "allocate_by": "gas used",
        "timezone": "Europe/Paris",
        "period": "quarter",
        "by": ["a `team`.name", "item"],
        "each": True,
    }

    def run(engine):
        lines, gaps = tmp_path / f"{engine}.parquet", tmp_path / f"{engine}.csv"
        totals = books.footprint(
            *(folder, "spend", "goods", "hourly"),
            **options | {"engine": engine, "output": lines, "unscored": gaps},
        )
        return totals.to_pylist(), parquet.read_table(lines).to_pylist(), read_csv(gaps)

    duck = run("duckdb")
    assert len(duck[1]) == 2 * (901 + 1)
    assert len({row["reason"] for row in duck[1]}) > 8
    for ours, theirs in zip(duck, run("spark"), strict=True):
        assert_same(ours, theirs)


def test_money_and_concordances(spark, books, file):
    options = {
        "accounts": file("account,item,weight\n60,Paper,3\n60,Café,1", "a.csv"),
        "rates": file("date,currency,rate\n2024-01-01,EUR,0.5\n2024-02-01,EUR,0.25", "r.csv"),
        "defaults": {"unit": "USD", "location": "FR"},
    }
    ledger = file("date,account,amount\n2024-01-31,60,8\n2024-02-01,601,8\n2024-03-01,60,8")

    def run(engine):
        tables = (
            books.footprint(ledger, "spend", engine=engine, each=e, **options) for e in (0, 1)
        )
        return [table.to_pylist() for table in tables]

    for ours, theirs in zip(run("duckdb"), run("spark"), strict=True):
        assert_same(ours, theirs)
    assert run("duckdb")[0][0]["value"] == 15


def test_the_plain_case_keeps_types_and_broadcasts_the_factors(spark, books, tmp_path, monkeypatch):
    from efdb.ledger.engines.spark import SparkEngine

    plans, write_parts = [], SparkEngine.write_parts

    def spy(engine, query, folder):
        # Without this, Spark would broadcast tables this small unasked.
        engine._spark.conf.set("spark.sql.autoBroadcastJoinThreshold", "-1")
        plans.append(engine._frame(query)._jdf.queryExecution().executedPlan().toString())
        write_parts(engine, query, folder)

    monkeypatch.setattr(SparkEngine, "write_parts", spy)
    ledger = tmp_path / "ledger.parquet"
    parquet.write_table(transactions(200, 3, pa.timestamp("us", "UTC")), ledger)

    def run(engine):
        (tmp_path / engine).mkdir()
        totals = books.footprint(ledger, "spend", engine=engine, output=tmp_path / engine)
        lines = parquet.read_table(tmp_path / engine).sort_by([("id", "ascending")])
        return totals.to_pylist(), lines.to_pylist()

    for ours, theirs in zip(run("duckdb"), run("spark"), strict=True):
        assert_same(ours, theirs)
    assert "BroadcastHashJoin" in plans[0]
    assert "SortMergeJoin" not in plans[0]
