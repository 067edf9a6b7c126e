"""Inventories, and the methods and flow lists that come in the same ecosystems' files."""

from efdb.readers.inventories import ecospold, frames, ilcd, openlca, plain, simapro
from efdb.readers.reader import Reader

# Within an ecosystem, a file that holds several kinds is first an inventory, then a method.
READERS: list[Reader] = [
    *ecospold.READERS,
    *ilcd.READERS,
    *openlca.READERS,
    *simapro.READERS,
    *frames.READERS,
    plain.READER,
]
