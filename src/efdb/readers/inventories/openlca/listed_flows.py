"""The flow list on which a package is built, for one that gives its flows by id alone."""

from contextlib import closing

import pyarrow as pa

from efdb.readers.inventories.records import Flow
from efdb.readers.source import Source
from efdb.settings import Setting

FLOW_LIST = Setting("flow_list", None, "A flow list file that describes the flows given by id")


class FlowList:
    def __init__(self, path: str) -> None:
        from efdb.readers.registry import choose  # which imports this package

        with closing(Source(path)) as source:
            tables = choose(source, "flowlist").read(source).tables
            self._flows = pa.concat_tables(table for name, table in tables if name == "flow")
            self.checksum = source.checksum
        self._rows = {key: row for row, key in enumerate(self._flows["flow_id"].to_pylist())}

    def get(self, flow_id: str) -> Flow | None:
        if flow_id not in self._rows:
            return None
        (row,) = self._flows.slice(self._rows[flow_id], 1).drop_columns("extra").to_pylist()
        own = {name: row.pop(name) for name in Flow.__slots__ if name in row}
        more = {name: value for name, value in row.items() if "compartment" not in name}
        return Flow(**own, more=more)
