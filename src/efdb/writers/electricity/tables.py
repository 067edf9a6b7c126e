"""Vectors, mixes and assessed mixes as plain tables."""

import csv

from duckdb import DuckDBPyRelation

from efdb.electricity import vectors
from efdb.errors import OutputError
from efdb.formula_guard import guard
from efdb.storage.catalog import Dataset
from efdb.storage.session import Session
from efdb.writers.files import replacing
from efdb.writers.flows import wide
from efdb.writers.tables import write_table
from efdb.writers.writer import Export


def write_unit_vector(export: Export) -> None:
    rows = _unit_vector(export.session, export.dataset)
    if export.path.suffix.lower() != ".csv":
        write_table(rows, export.path, export.dataset.name)
        return
    # The format leaves the first heading blank, which no column of a query can be.
    with replacing(export.path) as draft, draft.open("w", encoding="utf-8", newline="") as stream:
        lines = csv.writer(stream, lineterminator="\n")
        lines.writerow(["", *map(guard, wide.indicators(export.session, export.dataset.id))])
        lines.writerows([guard(name), *values] for name, *values in rows.fetchall())


def _unit_vector(session: Session, vector: Dataset) -> DuckDBPyRelation:
    vectors.compute_factors(session, vector)
    if not vectors.has_average(session):
        raise OutputError(
            f"A functional unit vector must have {vectors.AVERAGE}, and '{vector.name}' has none."
            " Fill in the sheet ENTSOE_avg or add that row, or export with --format long."
        )
    vectors.report_left_out(session, vector)
    labels = wide.indicators(session, vector.id)
    return session.relation(
        f"select name, {', '.join(wide.factor_headers(labels))} from ("
        f" select name, position, {wide.factor_columns(labels)} from {vectors.FACTORS}"
        " where value is not null group by name, position"
        ") as row order by row.name != ?, row.position",
        vectors.AVERAGE,
    )


def factors(session: Session, vector: Dataset) -> DuckDBPyRelation:
    return session.relation(
        "select * exclude (vector) from v1.vector where vector = ?"
        " order by country != 'Other', country, name, indicator",
        vector.name,
    )


def units(session: Session, vector: Dataset) -> DuckDBPyRelation:
    return session.relation(
        "select indicator, unit from core.indicator where dataset_id = ? order by position",
        vector.id,
    )


def generation(session: Session, mix: Dataset) -> DuckDBPyRelation:
    return session.relation(
        "select * exclude (mix) replace (strftime(period_start, $2) as period_start,"
        " strftime(period_end, $2) as period_end) from v1.generation where mix = $1"
        " order by location, period_start, origin, generation_type",
        mix.name,
        "%Y-%m-%dT%H:%M:%SZ",
    )


def sources(session: Session, result: Dataset) -> DuckDBPyRelation:
    return session.relation(
        "select * exclude (result) from v1.mix_source where result = ?"
        " order by location, indicator, contribution desc, origin, generation_type",
        result.name,
    )
