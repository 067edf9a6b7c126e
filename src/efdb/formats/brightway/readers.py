"""Brightway's inventories and its method table."""

from efdb.formats.brightway import activities, methods, sections
from efdb.formats.common.inventories.notices import FORMULAS
from efdb.formats.common.reader import Reader

READERS = [
    Reader(
        "brightway",
        "inventory",
        "Brightway's Excel and CSV inventories, as bw2io and premise write them",
        activities.read,
        sections.detect,
        settings=[FORMULAS],
    ),
    Reader(
        "brightway-method",
        "method",
        "Brightway's method table: name, categories and amount",
        methods.read,
        methods.detect,
        settings=methods.SETTINGS,
    ),
]
