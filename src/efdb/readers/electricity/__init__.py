"""Electricity impact vectors and generation mixes."""

from efdb.readers.reader import Reader

READERS: list[Reader] = []
