"""Electricity impact vectors and mixes."""

from efdb.writers.writer import Template, Writer

WRITERS: list[Writer] = []
TEMPLATES: list[Template] = []
