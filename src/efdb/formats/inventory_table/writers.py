"""An inventory as the plain table, with all that is needed to read it back."""

from duckdb import DuckDBPyRelation

from efdb.formats.common.flows.wide import extra_keys
from efdb.formats.common.writer import of_kind, table_writer
from efdb.formats.inventory_table import facts, template
from efdb.storage.catalog import Dataset
from efdb.storage.queries import subquery
from efdb.storage.session import Session, quote_name, quote_text


def rows(session: Session, inventory: Dataset) -> DuckDBPyRelation:
    """Optional columns are written where some row fills them."""
    source = subquery("exports/inventory_table", inventory_id=inventory.id)
    lines = session.relation(f"from {source}")
    names = [name for name in lines.columns if name != "sort_key" and "." not in name]
    counts = lines.aggregate(", ".join(f"count({quote_name(name)})" for name in names)).fetchall()[
        0
    ]
    filled = {name for name, count in zip(names, counts, strict=True) if count}
    if any(name.endswith("_share") for name in filled):
        filled.add("allocation_method")
    columns = [quote_name(name) for name in names if name in filled or name in facts.ALWAYS_WRITTEN]
    # A further column must avoid every spelling that the reader takes for one of its own.
    reserved = {name.casefold().replace("_", "") for name in (*facts.SPELLINGS, *names)}
    reserved.remove("background")  # stored as one of them
    for owner, prefix in facts.EXTRAS.items():
        for key in extra_keys(session, f"core.{owner}", inventory.id):
            is_free = "".join(filter(str.isalnum, key.casefold())) not in reserved
            header = key if owner == "exchange" and is_free else prefix + key
            columns.append(f'"{owner}.extra"[{quote_text(key)}] as {quote_name(header)}')
    return session.relation(f"select {', '.join(columns)} from {source} order by sort_key")


WRITERS = [
    table_writer(
        "inventory-table",
        "An inventory with one exchange a row, which ingests to the same again",
        of_kind("inventory"),
        rows,
        is_default=True,
    ),
]
TEMPLATES = [template.TEMPLATE]
