"""ILCD XML: processes, LCIA methods and flows."""

from efdb.formats.common.inventories.inventory import FLOWS, flow_list
from efdb.formats.common.inventories.notices import FORMULAS
from efdb.formats.common.methods import categories
from efdb.formats.common.reader import Reader
from efdb.formats.ilcd import declarations, methods, processes
from efdb.formats.ilcd.flows import Flows
from efdb.formats.ilcd.package import FLOW, METHOD, PROCESS, count
from efdb.storage.parsed import Parsed
from efdb.tables.source import Source


def _read_flows(source: Source) -> Parsed:
    flows = Flows(source)
    flows.report()
    return flow_list(source.label, flows.defined())


READERS = [
    Reader(
        "ilcd-epd",
        "result",
        "Product declarations in ILCD+EPD, by life cycle module",
        declarations.read,
        declarations.detect,
    ),
    Reader(
        "ilcd",
        "inventory",
        "ILCD process data sets",
        processes.read,
        lambda source: count(source, PROCESS) > 0,
        settings=[FLOWS, FORMULAS],
    ),
    Reader(
        "ilcd-method",
        "method",
        "ILCD LCIA method data sets, with their locations",
        methods.read,
        lambda source: count(source, METHOD) > 0,
        settings=[categories.METHOD],
    ),
    Reader(
        "ilcd-flows",
        "flowlist",
        "The elementary flows among ILCD flow data sets",
        _read_flows,
        lambda source: count(source, FLOW) > 0,
    ),
]
