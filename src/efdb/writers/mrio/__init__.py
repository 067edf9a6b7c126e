"""Input-output tables, the further tables of their results, and the rules that steer them."""

import json
from collections import defaultdict

from duckdb import DuckDBPyRelation

from efdb.errors import InputError
from efdb.storage.catalog import Dataset
from efdb.storage.session import Session
from efdb.writers.files import replacing
from efdb.writers.writer import Export, Writer, of_kind, table_writer


def _is_result(dataset: Dataset) -> bool:
    return dataset.kind == "result" and dataset.properties.get("subject_kind") == "mrio"


def _totals(session: Session, result: Dataset) -> DuckDBPyRelation:
    return session.relation(
        "select * exclude (result) from v1.mrio_total where result = ? order by region, indicator,"
        " list_position(['supply chain', 'households', 'total', 'unallocated'], part)",
        result.name,
    )


def _origins(session: Session, result: Dataset) -> DuckDBPyRelation:
    if not result.properties["settings"].get("breakdown"):
        raise InputError(
            f"'{result.name}' has no breakdown. Assess it with --set breakdown=PRODUCT."
        )
    return session.relation(
        "select * exclude (result) from v1.mrio_origin where result = ? order by all", result.name
    )


def _cells(session: Session, table: Dataset) -> DuckDBPyRelation:
    return session.relation(
        "select * exclude (dataset) from v1.mrio_cell where dataset = ? order by all", table.name
    )


def _links(session: Session, rules: Dataset) -> DuckDBPyRelation:
    return session.relation(
        "select driver, pattern, only_if from core.stressor_link where dataset_id = ? order by all",
        rules.id,
    )


def _members(session: Session, rules: Dataset) -> DuckDBPyRelation:
    return session.relation(
        "select region, country from core.region_member where dataset_id = ? order by all", rules.id
    )


def _write_arguments(export: Export) -> None:
    members, patterns = defaultdict(list), defaultdict[str, dict[str, str]](dict)
    for region, country in _members(export.session, export.dataset).fetchall():
        members[region].append(country)
    for driver, pattern, _ in _links(export.session, export.dataset).fetchall():
        patterns[driver][pattern] = driver
    content = {"row_region_mappings": members, "exiobase_grouping_patterns": patterns}
    with replacing(export.path) as draft:
        draft.write_text(json.dumps(content, indent=2, ensure_ascii=False) + "\n", encoding="utf-8")


WRITERS: list[Writer] = [
    table_writer(
        "cells", "The non-zero cells of all matrices", of_kind("mrio"), _cells, is_default=True
    ),
    table_writer("totals", "Consumption-based totals of each region", _is_result, _totals),
    table_writer("origins", "The breakdown by country of origin", _is_result, _origins),
    Writer(
        "mrio-arguments",
        "Stressor patterns and rest-of-world members in an arguments.json",
        lambda dataset: dataset.format == "mrio-arguments",
        _write_arguments,
        extensions=[".json"],
        default_for=[".json"],
    ),
    table_writer(
        "stressor-links",
        "Which stressors make up a driver",
        lambda dataset: dataset.format in ("stressor-links", "mrio-arguments"),
        _links,
        is_default=True,
    ),
    table_writer(
        "region-members",
        "Which countries make up a region",
        lambda dataset: dataset.format in ("region-members", "mrio-arguments"),
        _members,
        is_default=True,
    ),
]
