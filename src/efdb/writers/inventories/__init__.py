"""Inventories, as the plain table and as frames."""

from efdb.writers.inventories import frames, matrices, plain
from efdb.writers.writer import Writer, of_kind, table_writer

WRITERS: list[Writer] = [
    table_writer(
        "inventory-table",
        "An inventory with one exchange a row, which ingests to the same again",
        of_kind("inventory"),
        plain.rows,
        is_default=True,
    ),
    Writer(
        "frames",
        "The frames products, activities and STR, with lists of exchanges",
        of_kind("inventory"),
        frames.write,
        extensions=("", ".zip"),
        default_for=("", ".zip"),
        settings=frames.SETTINGS,
    ),
    Writer(
        "frames",
        "The frames of the system that was solved, with A, B and G_act",
        matrices.is_solved_inventory,
        matrices.write,
        extensions=("", ".zip"),
        settings=frames.SETTINGS,
    ),
]
