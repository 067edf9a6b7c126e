"""Flow lists in the GLAD format, or with the leading columns of a method file."""

from efdb.parsed import Parsed
from efdb.readers.flows.flow_columns import FLOW_COLUMNS, read_flows, refuse_repeated_ids
from efdb.readers.reader import Reader
from efdb.readers.source import Source


def read(source: Source) -> Parsed:
    table = source.table(FLOW_COLUMNS)
    flows = read_flows(table, table.other_indexes())
    refuse_repeated_ids(table, flows["flow_id"])
    return Parsed([("flow", flows)], {"layout": "glad" if "context" in table else "compartments"})


READER = Reader(
    "flow-list",
    "flowlist",
    "A GLAD flow list, or one with compartment and subcompartment columns",
    read,
    columns=FLOW_COLUMNS,
)
