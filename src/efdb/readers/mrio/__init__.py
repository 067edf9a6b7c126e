"""Input-output tables and their regional methods."""

from efdb.readers.reader import Reader

READERS: list[Reader] = []
