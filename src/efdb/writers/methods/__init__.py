"""Methods for other tools."""

from efdb.writers.writer import Writer

WRITERS: list[Writer] = []
