"""An inventory or a method in SimaPro CSV."""

from efdb.formats.common.methods.content import FACTORS
from efdb.formats.common.outgoing.system import inventory_writer
from efdb.formats.common.writer import Writer
from efdb.formats.simapro import method_writer, process_writer
from efdb.mapping.kinds import (
    has_factors,
)

WRITERS = [
    inventory_writer("simapro", "An inventory as SimaPro processes", ".csv", process_writer.write),
    Writer(
        "simapro",
        "A method in SimaPro CSV",
        has_factors,
        method_writer.write,
        [".csv"],
        settings=[FACTORS],
    ),
]
