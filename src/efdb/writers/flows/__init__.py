"""Flow lists, methods, mappings and rules as plain tables."""

from efdb.mapping.kinds import has_factors, is_list_mapping, is_method_mapping
from efdb.storage.catalog import Dataset
from efdb.writers.flows import flow_list, glad, long_tables, mapped_method, published, rules
from efdb.writers.writer import Template, Writer, of_kind, table_writer


def _is_computed_mapping(dataset: Dataset) -> bool:
    return dataset.kind == "mapping" and dataset.is_computed


WRITERS = [
    table_writer(
        "original",
        "An ingested mapped file with its own columns",
        lambda dataset: dataset.format in ("glad", "mapped-method"),
        published.original_rows,
        is_default=True,
    ),
    table_writer(
        "mapped-method",
        "The list's flows with their factors",
        lambda dataset: is_method_mapping(dataset) or dataset.kind == "mapped-method",
        mapped_method.rows,
        is_default=True,
    ),
    Writer(
        "ecoinvent",
        "The same with cas_number, and a metadata.json beside it",
        lambda dataset: is_method_mapping(dataset) or dataset.kind == "mapped-method",
        mapped_method.write_for_ecoinvent,
        [".csv"],
    ),
    table_writer("glad", "The GLAD mapped file", is_list_mapping, glad.rows, is_default=True),
    table_writer("glad", "The GLAD mapped file", is_method_mapping, glad.rows),
    table_writer("long", "Each factor with its origin", has_factors, long_tables.factors),
    table_writer(
        "unused", "The target flows that nothing used", _is_computed_mapping, long_tables.unused
    ),
    table_writer(
        "matches", "The rows of v1.match", of_kind("mapping", "mapped-method"), long_tables.matches
    ),
    table_writer(
        "contexts", "Default and proxy contexts, as rules", _is_computed_mapping, rules.contexts
    ),
    table_writer(
        "method-input",
        "A method in the input format",
        of_kind("method"),
        flow_list.method_rows,
        is_default=True,
    ),
    table_writer(
        "units", "The units of the indicators, for --units", has_factors, long_tables.units
    ),
    table_writer(
        "flow-list", "The flows as a list", of_kind("flowlist"), flow_list.rows, is_default=True
    ),
    table_writer(
        "flow-list",
        "The flows as a list",
        of_kind("method", "mapped-method", "inventory", "mrio"),
        flow_list.rows,
    ),
    Writer(
        "rules",
        "The GLAD mapper's workbook",
        of_kind("rules"),
        rules.write_workbook,
        [".xlsx"],
        [".xlsx"],
    ),
    table_writer("rules", "All rules in one table", of_kind("rules"), rules.rows, is_default=True),
]
TEMPLATES = [Template("rules-template", "A blank GLAD mapper's workbook", rules.write_template)]
