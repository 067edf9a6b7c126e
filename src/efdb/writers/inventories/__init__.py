"""Inventories and conversion logs."""

from efdb.writers.writer import Writer

WRITERS: list[Writer] = []
