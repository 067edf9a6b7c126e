"""The plain tables of a source: its one table, or the CSV files of a folder or archive."""

from dataclasses import replace
from itertools import islice

from efdb.errors import InputError, some
from efdb.formats.common.inventories.documents import head_of
from efdb.formats.inventory_table.facts import COLUMNS
from efdb.formats.inventory_table.short_list import one_table
from efdb.messages import warn
from efdb.tables.source import Source
from efdb.tables.table import Table

_MEMBERS_TO_TRY = 5
# A model of products alone has a type, and no use for a context.
_OF_A_MODEL = [
    replace(c, required=c.key == "type") if c.key in ("type", "context") else c for c in COLUMNS
]


def detect(source: Source) -> bool:
    if source.archive is None:
        return source.has(COLUMNS) or source.has(_OF_A_MODEL)
    names = islice(filter(_is_text_table, source.archive.names), _MEMBERS_TO_TRY)
    return any(Source(head_of(source, name).encode()).has(COLUMNS) for name in names)


def tables(source: Source) -> list[Table]:
    if source.archive is None:
        return [one_table(source)]
    found, others = [], []
    for name in source.archive.names:
        if _is_text_table(name) and (member := source.member(name)).has(COLUMNS):
            found.append(member.table(COLUMNS))
        else:
            others.append(name)
    if not found:
        raise InputError(
            f"{source.label} has no CSV file of activity, flow, context, amount, unit."
        )
    if others:
        warn(f"{source.label}: passed over {some(others)}, as not CSV with the five columns.")
    return found


def _is_text_table(name: str) -> bool:
    return name.lower().endswith((".csv", ".tsv"))
