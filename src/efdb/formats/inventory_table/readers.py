"""The plain table: one exchange a row."""

from efdb.formats.common.reader import Reader
from efdb.formats.inventory_table.facts import COLUMNS
from efdb.formats.inventory_table.files import detect
from efdb.formats.inventory_table.table import read

READERS = [
    Reader(
        "inventory-table",
        "inventory",
        "A table of activity, flow, context, amount and unit",
        read,
        detect,
        COLUMNS,
        streams=True,
    )
]
