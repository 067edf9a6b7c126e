"""Impact vectors and assessed mixes."""

from duckdb import DuckDBPyRelation

from efdb.formats.common.writer import of_kind, table_writer
from efdb.storage.catalog import Dataset
from efdb.storage.queries import query
from efdb.storage.session import Session


def factors(session: Session, vector: Dataset) -> DuckDBPyRelation:
    return session.relation(*query("exports/vector", vector_name=vector.name))


def units(session: Session, vector: Dataset) -> DuckDBPyRelation:
    return session.relation(
        "select indicator, unit from core.indicator where dataset_id = ? order by position",
        vector.id,
    )


def sources(session: Session, result: Dataset) -> DuckDBPyRelation:
    return session.relation(*query("exports/mix_sources", result_name=result.name))


def flows(session: Session, exchanges: Dataset) -> DuckDBPyRelation:
    return session.relation(*query("exports/border_flows", exchanges_name=exchanges.name))


WRITERS = [
    table_writer(
        "border-flows", "Each step of each border", of_kind("exchanges"), flows, is_default=True
    ),
    table_writer("long", "Each factor, or why its type is left out", of_kind("vector"), factors),
    table_writer("units", "The units of the indicators, for --units", of_kind("vector"), units),
    table_writer(
        "sources",
        "An assessed mix by type of generation",
        lambda dataset: dataset.properties.get("subject_kind") == "mix",
        sources,
    ),
]
