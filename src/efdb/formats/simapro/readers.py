"""SimaPro CSV: processes, product stages and methods."""

from efdb.formats.common.inventories.inventory import only_flows
from efdb.formats.common.methods.categories import METHOD
from efdb.formats.common.reader import Reader
from efdb.formats.simapro import facts, methods, processes
from efdb.formats.simapro.blocks import holds
from efdb.formats.simapro.sections import BLOCKS

READERS = [
    Reader(
        "simapro",
        "inventory",
        "SimaPro CSV processes and assemblies",
        processes.read,
        lambda source: holds(source, *BLOCKS),
        streams=True,
    ),
    Reader(
        "simapro-method",
        "method",
        "SimaPro CSV methods, with damage, normalisation and weighting",
        methods.read,
        lambda source: holds(source, facts.METHOD),
        settings=[METHOD],
    ),
    Reader(
        "simapro-flows",
        "flowlist",
        "The elementary flows that the processes or methods of a SimaPro CSV file use",
        lambda source: only_flows(
            source.label,
            processes.read(source) if holds(source, *BLOCKS) else methods.read(source),
        ),
        lambda source: holds(source, *BLOCKS, facts.METHOD),
    ),
]
