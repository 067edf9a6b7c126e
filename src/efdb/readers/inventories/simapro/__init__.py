"""SimaPro CSV: processes, product stages and methods."""

from efdb.readers.inventories.inventory import only_flows
from efdb.readers.inventories.method import METHOD
from efdb.readers.inventories.simapro import methods, processes
from efdb.readers.inventories.simapro.blocks import holds
from efdb.readers.reader import Reader

READERS = [
    Reader(
        "simapro",
        "inventory",
        "SimaPro CSV processes and assemblies",
        processes.read,
        lambda source: holds(source, *processes.BLOCKS),
    ),
    Reader(
        "simapro-method",
        "method",
        "SimaPro CSV methods, with damage, normalisation and weighting",
        methods.read,
        lambda source: holds(source, "Method"),
        settings=[METHOD],
    ),
    Reader(
        "simapro-flows",
        "flowlist",
        "The elementary flows that the processes or methods of a SimaPro CSV file use",
        lambda source: only_flows(
            source.label,
            processes.read(source) if holds(source, *processes.BLOCKS) else methods.read(source),
        ),
        lambda source: holds(source, *processes.BLOCKS, "Method"),
    ),
]
