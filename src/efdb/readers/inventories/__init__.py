"""Inventories, and the methods and flow lists that come in the same ecosystems' files."""

from efdb.readers.inventories import openlca, plain
from efdb.readers.reader import Reader

READERS: list[Reader] = [*openlca.READERS, plain.READER]
