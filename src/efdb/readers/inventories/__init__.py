"""Inventories."""

from efdb.readers.reader import Reader

READERS: list[Reader] = []
