"""openLCA JSON-LD, versions 1 and 2."""

from efdb.parsed import Parsed
from efdb.readers.inventories.inventory import FLOWS, flow_list
from efdb.readers.inventories.method import METHOD
from efdb.readers.inventories.openlca import methods, processes
from efdb.readers.inventories.openlca.flows import Flows
from efdb.readers.inventories.openlca.listed_flows import FLOW_LIST
from efdb.readers.inventories.openlca.package import Package, holds
from efdb.readers.reader import Reader
from efdb.readers.source import Source


def _read_flows(source: Source) -> Parsed:
    return flow_list(source.label, Flows(Package(source)).defined())


READERS = [
    Reader(
        "jsonld",
        "inventory",
        "openLCA JSON-LD 1 or 2 processes",
        processes.read,
        lambda source: holds(source, "Process"),
        settings=[FLOWS, FLOW_LIST],
    ),
    Reader(
        "jsonld-method",
        "method",
        "openLCA JSON-LD impact methods, with normalisation and weighting sets",
        methods.read,
        lambda source: holds(source, "ImpactCategory", "ImpactMethod"),
        settings=[METHOD, FLOW_LIST],
    ),
    Reader(
        "jsonld-flows",
        "flowlist",
        "The elementary flows of an openLCA JSON-LD package",
        _read_flows,
        lambda source: holds(source, "Flow"),
    ),
]
