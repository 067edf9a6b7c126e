"""Inventories, and the methods and flow lists that come in the same ecosystems' files."""

from efdb.readers.inventories import ecospold, ilcd, openlca, plain
from efdb.readers.reader import Reader

READERS: list[Reader] = [*ecospold.READERS, *ilcd.READERS, *openlca.READERS, plain.READER]
