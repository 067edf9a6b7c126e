"""An inventory or a method in JSON-LD, and a mapping as CSV."""

from efdb.formats.common.methods.content import FACTORS, LEVEL
from efdb.formats.common.outgoing.system import inventory_writer
from efdb.formats.common.writer import Writer, of_kind
from efdb.formats.openlca import mapping_writer, method_writer, process_writer
from efdb.mapping.kinds import (
    MAPPING_KINDS,
    has_factors,
)

WRITERS = [
    inventory_writer("jsonld", "An inventory in openLCA JSON-LD", ".zip", process_writer.write),
    Writer(
        "openlca", "openLCA's mapping CSV", of_kind(*MAPPING_KINDS), mapping_writer.write, [".csv"]
    ),
    Writer(
        "openlca",
        "An impact method in openLCA JSON-LD",
        has_factors,
        method_writer.write,
        [".zip"],
        [".zip"],
        [LEVEL, FACTORS],
    ),
]
