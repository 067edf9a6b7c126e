"""`map`."""

from pathlib import Path
from typing import Any

from duckdb import DuckDBPyRelation

from efdb.formats.glad import mapping_writer
from efdb.formats.method_table import mapped_writer
from efdb.inventory.checks import note_changed_properties
from efdb.mapping import unit_doubts
from efdb.mapping.conventions import KIND, Conventions, named
from efdb.mapping.kinds import is_method_mapping
from efdb.mapping.run import map_flows
from efdb.messages import note
from efdb.storage import catalog
from efdb.storage.catalog import Dataset
from efdb.storage.queries import query
from efdb.storage.session import Session
from efdb.tables.files import extension
from efdb.tables.writing import write_table


def rule_sets(session: Session, rules: Any) -> list[Dataset]:
    """The datasets for a `rules` argument: one name, path or frame, or a list of them."""
    given = [] if rules is None else rules if isinstance(rules, list | tuple) else [rules]
    if not given:
        return []
    from efdb.api.ingestion import ingest_rules

    return [ingest_rules(session, content) for content in given]


def convention_set(session: Session, given: Any) -> Conventions | None:
    """The set for a `conventions` argument: a built-in or ingested name, a path or a frame."""
    if given is None:
        return None
    if isinstance(given, str) and (catalog.find(session, given) or not Path(given).suffix):
        return named(session, given)
    from efdb.api.ingestion import ingest_option

    dataset = ingest_option(session, given, KIND, [KIND], "no conventions")
    return Conventions(dataset.name, dataset)


def run(
    session: Session,
    source: str,
    target: str,
    *,
    rules: Any,
    profile: str,
    conventions: Any,
    groups: bool,
    name: str | None,
    output: Path | None,
    format: str | None,
) -> DuckDBPyRelation:
    mapping = map_flows(
        session,
        catalog.get(session, source),
        catalog.get(session, target),
        rules=rule_sets(session, rules),
        profile=profile,
        conventions=convention_set(session, conventions),
        groups=groups,
        name=name,
    )
    unit_doubts.report(session, mapping)
    note_changed_properties(session, mapping)
    if output is not None:
        _write(session, mapping, output, format)
    note(f"Stored the mapping '{mapping.name}'" + (f" and wrote {output}." if output else "."))
    return session.relation(*query("mapping/coverage", mapping_name=mapping.name, profile=profile))


def _write(session: Session, mapping: Dataset, output: Path, format: str | None) -> None:
    """The mapped file is written without the registry, which imports every format."""
    if format or extension(output) == ".html":
        from efdb.api.export import write_dataset

        write_dataset(session, mapping, output, format)
        return
    if extension(output) == ".xlsx":
        note("The workbook has the mapped file alone; --format review adds the review sheets.")
    writer = mapped_writer if is_method_mapping(mapping) else mapping_writer
    write_table(writer.rows(session, mapping), output, mapping.name)
