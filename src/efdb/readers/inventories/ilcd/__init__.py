"""ILCD XML: processes, LCIA methods and flows."""

from efdb.parsed import Parsed
from efdb.readers.inventories.ilcd import methods, processes
from efdb.readers.inventories.ilcd.flows import Flows
from efdb.readers.inventories.ilcd.package import FLOW, METHOD, PROCESS, count
from efdb.readers.inventories.inventory import FLOWS, flow_list
from efdb.readers.reader import Reader
from efdb.readers.source import Source


def _read_flows(source: Source) -> Parsed:
    flows = Flows(source)
    flows.report()
    return flow_list(source.label, flows.defined())


READERS = [
    Reader(
        "ilcd",
        "inventory",
        "ILCD process data sets",
        processes.read,
        lambda source: count(source, PROCESS) > 0,
        settings=[FLOWS],
    ),
    Reader(
        "ilcd-method",
        "method",
        "ILCD LCIA method data sets, with their locations",
        methods.read,
        lambda source: count(source, METHOD) > 0,
    ),
    Reader(
        "ilcd-flows",
        "flowlist",
        "The elementary flows among ILCD flow data sets",
        _read_flows,
        lambda source: count(source, FLOW) > 0,
    ),
]
