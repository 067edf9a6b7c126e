"""The plain table: one exchange a row."""

from efdb.readers.inventories.plain.columns import COLUMNS
from efdb.readers.inventories.plain.files import detect
from efdb.readers.inventories.plain.table import read
from efdb.readers.reader import Reader

READER = Reader(
    "inventory-table",
    "inventory",
    "A table of activity, flow, context, amount and unit",
    read,
    detect,
    COLUMNS,
)
