"""Flow lists and methods, in the layouts that they are read from."""

from duckdb import DuckDBPyRelation

from efdb.storage.catalog import Dataset
from efdb.storage.session import Session, quote_name
from efdb.writers.flows import wide

_GLAD = {
    "Flowable": "name",
    "CASNo": "cas",
    "Formula": "formula",
    "Synonyms": "synonyms",
    "Unit": "unit",
    "Class": "class",
    "ExternalReference": "external_reference",
    "Preferred": "is_preferred::int",
    "Context": "context",
    "FlowUUID": "flow_id",
    "AltUnit": "alt_unit",
    "AltUnitConversionFactor": "alt_factor",
    "SecondCAS": "secondary_cas",
}
_COMPARTMENTS = {
    "elementary_flow_id": "flow_id",
    "elementary_flow_name": "name",
    "number": "cas",
    "formula": "formula",
    "synonyms": "synonyms",
    "unit_name": "unit",
    "compartment": "compartment",
    "subcompartment": "subcompartment",
}
_OPTIONAL = {"directionality": "directionality"} | {
    header: column
    for header, column in _GLAD.items()
    if column not in (*_COMPARTMENTS.values(), "context")
}


def rows(session: Session, dataset: Dataset) -> DuckDBPyRelation:
    layout = _COMPARTMENTS if dataset.properties.get("layout") == "compartments" else _GLAD
    columns = _headers(session, dataset, layout) + wide.extra_headers(session, dataset.id)
    return session.relation(
        f"select {', '.join(columns)} from identity.flow where dataset_id = ? order by position",
        dataset.id,
    )


def method_rows(session: Session, method: Dataset) -> DuckDBPyRelation:
    labels = wide.indicators(session, method.id)
    columns = _headers(session, method, _COMPARTMENTS)
    if session.value("select count(location) from core.factor where dataset_id = ?", method.id):
        columns.append("location")
    columns += wide.factor_headers(labels) + wide.extra_headers(session, method.id)
    return session.relation(
        f"""
        select {", ".join(columns)}
        from identity.flow
        left join (
            select flow_id, location, {wide.factor_columns(labels)}
            from core.factor where dataset_id = $1 group by flow_id, location
        ) using (flow_id)
        where dataset_id = $1
        order by position, location nulls first
        """,
        method.id,
    )


def _headers(session: Session, dataset: Dataset, layout: dict[str, str]) -> list[str]:
    """The layout's columns, and any other that the dataset fills."""
    counts = ", ".join(f"count({column})" for column in _OPTIONAL.values())
    filled = session.rows(f"select {counts} from identity.flow where dataset_id = ?", dataset.id)[0]
    chosen = layout | {h: c for (h, c), n in zip(_OPTIONAL.items(), filled, strict=True) if n}
    return [f"{column} as {quote_name(header)}" for header, column in chosen.items()]
