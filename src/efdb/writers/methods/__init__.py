"""Methods for other tools."""

from efdb.mapping.kinds import has_factors
from efdb.settings import Setting
from efdb.writers.methods import openlca, simapro, tables
from efdb.writers.methods.content import FACTORS, LEVEL
from efdb.writers.tables import TABLE_EXTENSIONS
from efdb.writers.writer import Writer, of_kind, table_writer

_SCORE_FACTORS = "Damage, normalisation and weighting factors"

WRITERS: list[Writer] = [
    Writer(
        "openlca",
        "An impact method in openLCA JSON-LD",
        has_factors,
        openlca.write,
        [".zip"],
        [".zip"],
        [LEVEL, FACTORS],
    ),
    Writer(
        "simapro",
        "A method in SimaPro CSV",
        has_factors,
        simapro.write,
        [".csv"],
        settings=[FACTORS],
    ),
    Writer(
        "brightway",
        "A table for Brightway's LCIA importer",
        has_factors,
        tables.write_brightway,
        TABLE_EXTENSIONS,
        settings=[Setting("indicator", None, "The one indicator to write"), LEVEL, FACTORS],
    ),
    Writer(
        "endpoints",
        "Each flow's factors in damage units",
        has_factors,
        tables.write_endpoints,
        TABLE_EXTENSIONS,
        settings=[FACTORS],
    ),
    table_writer(
        "factors", _SCORE_FACTORS, of_kind("factors"), tables.aggregation_rows, is_default=True
    ),
    table_writer("factors", _SCORE_FACTORS, has_factors, tables.aggregation_rows),
]
