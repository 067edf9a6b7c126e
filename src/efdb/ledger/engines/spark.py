"""PySpark, running the same SQL files as sqlglot translates them."""

from __future__ import annotations

import os
import re
import shutil
import signal
import threading
import warnings
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from itertools import count
from pathlib import Path
from typing import TYPE_CHECKING, Any

import sqlglot
from duckdb import DuckDBPyRelation
from sqlglot import exp

from efdb.errors import EfdbError, InputError
from efdb.imports import allow_pandas
from efdb.messages import progress
from efdb.storage.session import Session
from efdb.tables.parquet_files import literal_path, states_zone

if TYPE_CHECKING:
    from pyspark.sql import SparkSession

_VARIABLE = re.compile(r"getvariable\('(\w+)'\)")
_SQL_SETTINGS = {
    "spark.sql.session.timeZone": "UTC",
    "spark.sql.parquet.outputTimestampType": "TIMESTAMP_MICROS",
    "spark.sql.legacy.parquet.nanosAsLong": "true",
}
# One machine needs no listener that another can reach, and no 200 partitions for a tally.
LOCAL_SETTINGS = {
    "spark.driver.bindAddress": "127.0.0.1",
    "spark.driver.host": "127.0.0.1",
    "spark.ui.enabled": "false",
    "spark.ui.showConsoleProgress": "false",
    "spark.sql.shuffle.partitions": str(os.cpu_count() or 2),
    "spark.driver.memory": "2g",
    "spark.log.level": "ERROR",
}


def translate(query: str, variables: Mapping[str, Any]) -> str:
    """A DuckDB query in Spark's dialect, with the values of its variables written in."""

    def value_of(found: re.Match[str]) -> str:
        value = variables[found[1]]
        literal = exp.convert(value).sql("duckdb")
        return f"cast({literal} as varchar[])" if isinstance(value, list) else literal

    tree = sqlglot.parse_one(_VARIABLE.sub(value_of, query), read="duckdb")
    tree = tree.transform(_microseconds)
    return tree.sql("spark", comments=False, unsupported_level=sqlglot.ErrorLevel.RAISE)


def _microseconds(node: exp.Expression) -> exp.Expression:
    """sqlglot does not know `epoch_us`, which DuckDB computes much faster than `epoch`."""
    if isinstance(node, exp.Anonymous) and node.name.lower() == "epoch_us":
        instant = exp.cast(node.expressions[0], "timestamptz")
        return exp.Anonymous(this="unix_micros", expressions=[instant])
    return node


@contextmanager
def spark_session(master: str | None) -> Iterator[SparkSession]:
    """A session of its own on the Spark that is running, or else on one started for the block."""
    allow_pandas()
    try:
        from py4j.protocol import Py4JError
        from pyspark.errors import PySparkException
        from pyspark.sql import SparkSession
    except ImportError as error:
        raise InputError("--engine spark needs PySpark: pip install 'efdb[spark]'.") from error

    running, started = SparkSession.getActiveSession(), None
    if running and master and master != running.sparkContext.master:
        raise InputError(
            f"Spark is already running on {running.sparkContext.master}. Stop it, or leave out"
            " --master to use it."
        )
    try:
        with warnings.catch_warnings():
            # PySpark warns about the version of pandas, which these queries do not use.
            warnings.filterwarnings("ignore", module="pyspark")
            if running is None:
                running = started = _start(master or "local[*]")
            own = running.newSession()
            for key, value in _SQL_SETTINGS.items():
                own.conf.set(key, value)
            yield own
    except (PySparkException, Py4JError) as error:
        cause = " ".join(str(error).split("\n\tat ")[0].split())[:500]
        raise EfdbError(f"Spark failed: {cause}") from error
    finally:
        if started:
            started.stop()


def _start(master: str) -> SparkSession:
    from pyspark.sql import SparkSession

    if not (os.environ.get("JAVA_HOME") or shutil.which("java")):
        raise InputError("--engine spark needs Java 17 or later. Install it, or set JAVA_HOME.")
    progress("Starting Spark")
    builder = SparkSession.builder.master(master).appName("efdb footprint")
    if re.fullmatch(r"local(\[.*\])?", master):
        os.environ.setdefault("SPARK_LOCAL_IP", "127.0.0.1")
        os.environ.setdefault("SPARK_LOCAL_HOSTNAME", "localhost")
        builder = builder.config(map=LOCAL_SETTINGS)
    handler = signal.getsignal(signal.SIGINT)
    try:
        return builder.getOrCreate()
    finally:
        # PySpark takes Ctrl-C for itself. Stopping the session cancels its jobs just as well.
        if threading.current_thread() is threading.main_thread():
            signal.signal(signal.SIGINT, handler)


class SparkEngine:
    def __init__(
        self, spark: SparkSession, session: Session, variables: Mapping[str, Any], scratch: Path
    ) -> None:
        self._spark, self._session, self._variables = spark, session, variables
        self._folders = (scratch / f"spark-{number}" for number in count())

    def open_parquet(
        self, name: str, files: Sequence[Path], columns: Sequence[tuple[str, str, str]]
    ) -> None:
        from pyspark.sql import functions

        stored = self._spark.read.option("recursiveFileLookup", "true").parquet(
            *(re.sub(r"([][{}*?\\])", r"\\\1", _location(file)) for file in files)
        )
        types, picked = dict(stored.dtypes), []
        for key, header, kind in columns:
            cell = "`" + header.replace("`", "``") + "`"
            if kind.startswith("TIMESTAMP") and types[header] == "bigint":  # nanoseconds
                target = "timestamp" if states_zone(kind) else "timestamp_ntz"
                cell = f"cast(timestamp_micros({cell} div 1000) as {target})"
            picked.append(functions.expr(cell).alias(key))
        stored.select(
            *picked,
            functions.expr(
                "url_decode(replace(regexp_replace(_metadata.file_path, '^file:/+', '/'),"
                " '+', '%2B')) as parquet_file"
            ),
            functions.expr("_metadata.file_name as parquet_name"),
            functions.expr("_metadata.row_index + 1 as parquet_row"),
        ).createOrReplaceTempView(name)

    def define(self, name: str, query: str) -> None:
        self._frame(query).createOrReplaceTempView(name)

    def keep(self, name: str, query: str) -> None:
        self._frame(query).localCheckpoint().createOrReplaceTempView(name)

    def collect(self, name: str, query: str) -> None:
        with self._session.registered("collected", self._frame(query).toArrow()):
            self._session.execute(f"create or replace temp table {name} as from collected")

    def broadcast(self, *names: str) -> None:
        from pyspark.sql import functions

        for name in names:
            rows = self._spark.createDataFrame(
                self._session.relation(f"from {name}").to_arrow_table()
            )
            functions.broadcast(rows).createOrReplaceTempView(name)

    def rows(self, query: str) -> DuckDBPyRelation:
        folder = next(self._folders)
        self.write_parts(query, folder)
        parts = [literal_path(part) for part in sorted(folder.glob("*.parquet"))]
        if not parts:
            raise EfdbError(
                f"Spark wrote nothing to {folder}. Set TMPDIR to a folder that all nodes share."
            )
        return self._session.relation("from read_parquet(?, hive_partitioning = false)", parts)

    def write_parts(self, query: str, folder: Path) -> None:
        self._frame(query).write.parquet(_location(folder))

    def _frame(self, query: str) -> Any:
        return self._spark.sql(translate(query, self._variables))


def _location(path: Path) -> str:
    """A cluster's default file system may be another."""
    return f"file://{path.absolute().as_posix()}"
