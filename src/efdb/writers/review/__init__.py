"""The review workbook, the HTML report of a mapping, and other tools' mapping formats."""

from efdb.writers.writer import Writer

WRITERS: list[Writer] = []
