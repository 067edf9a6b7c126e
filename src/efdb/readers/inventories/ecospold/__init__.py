"""ecospold2 activities and master data."""

from efdb.readers.inventories.ecospold import activities, master_data
from efdb.readers.inventories.inventory import FLOWS
from efdb.readers.reader import Reader

READERS = [
    Reader(
        "ecospold2",
        "inventory",
        "ecospold2 activities (.spold)",
        activities.read,
        activities.detect,
        settings=[FLOWS],
    ),
    Reader(
        "ecospold2-flows",
        "flowlist",
        "ecospold2 master data (ElementaryExchanges.xml), or the flows that activities use",
        activities.read_flows,
        lambda source: master_data.detect(source) or activities.detect(source),
    ),
]
