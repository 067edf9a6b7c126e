"""Electricity impact vectors and mixes."""

from efdb.writers.electricity import tables, template
from efdb.writers.tables import TABLE_EXTENSIONS
from efdb.writers.writer import Template, Writer, of_kind, table_writer

WRITERS = [
    Writer(
        "unit-vector",
        "EcoDynElec's functional unit vector",
        of_kind("vector"),
        tables.write_unit_vector,
        TABLE_EXTENSIONS,
        TABLE_EXTENSIONS,
    ),
    table_writer(
        "long", "Each factor, or why its type is left out", of_kind("vector"), tables.factors
    ),
    table_writer(
        "units", "The units of the indicators, for --units", of_kind("vector"), tables.units
    ),
    table_writer(
        "generation",
        "A mix, one row per country, step and type",
        of_kind("mix"),
        tables.generation,
        is_default=True,
    ),
    table_writer(
        "sources",
        "An assessed mix by type of generation",
        lambda dataset: dataset.properties.get("subject_kind") == "mix",
        tables.sources,
    ),
]
TEMPLATES = [Template("electricity-template", "A blank mapping workbook", template.write)]
