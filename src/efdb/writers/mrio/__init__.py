"""Input-output tables and their results."""

from efdb.writers.writer import Writer

WRITERS: list[Writer] = []
