"""The log of a conversion, with all that the GLAD report asks of one."""

from pathlib import Path
from typing import Any

from duckdb import DuckDBPyRelation

from efdb.formats.common.writer import Writer
from efdb.storage import catalog, lookups
from efdb.storage.catalog import Dataset
from efdb.storage.queries import query
from efdb.storage.session import Session, quote_text
from efdb.tables.files import extension, replacing
from efdb.tables.writing import TABLE_EXTENSIONS, write_table

_ROWS_ON_A_PAGE = 2000


def _sections(converted: Dataset) -> dict[str, tuple[Any, ...]]:
    name = converted.name
    sections = {
        "datasets": query("conversion/log_datasets", converted_id=converted.id),
        "dropped": query("conversion/log_dropped", inventory=name),
    }
    for title in ("factors", "merged and split", "proxy contexts"):
        sections[title] = query("conversion/log_entries", inventory=name, section=title)
    if converted.properties.get("compared_with"):
        sections["scores"] = query("conversion/log_scores", inventory=name)
        sections["differences"] = query("conversion/log_differences", inventory=name)
    return sections


def write_log(session: Session, converted: Dataset, path: Path, format: str | None = None) -> None:
    """A sheet or table for each section; in a flat file, one table with a column `section`."""
    sections = {"summary": _summary(session, converted, format)} | {
        title: session.relation(*rows) for title, rows in _sections(converted).items()
    }
    if extension(path) == ".xlsx":
        from efdb.tables.sheets import add_sheet, workbook

        with replacing(path) as draft, workbook(draft) as book:
            for title, rows in sections.items():
                add_sheet(book, title, rows.columns, rows.iter_rows())
    elif extension(path) == ".html":
        _write_page(converted, sections, path)
    else:
        parts = (
            f"(select {quote_text(title)} as section, * from ({rows.sql_query()}))"
            for title, rows in sections.items()
        )
        write_table(session.relation(" union all by name ".join(parts)), path)


def _summary(session: Session, converted: Dataset, format: str | None) -> DuckDBPyRelation:
    def version(dataset: Dataset) -> str:
        """Few files state the version of their list, but a checksum settles it."""
        file = lookups.stored(session, "file", dataset.id)
        facts = [dataset.properties.get("list_name"), file, f"SHA-256 {dataset.checksum[:16]}"]
        return f"{dataset.name} ({', '.join(f for f in facts if f and f != dataset.name)})"

    (inventory,) = catalog.inputs(session, converted, "subject")
    (mapping,) = catalog.inputs(session, converted, "mapping")
    *sides, profile = lookups.sides(session, mapping.id)
    source, target = (catalog.by_id(session, side) for side in sides)
    summary, made, program = session.rows(
        "select summary, created_at::varchar, efdb_version from v1.dataset where name = ?",
        converted.name,
    )[0]
    facts = {
        "inventory": version(inventory),
        "converted inventory": converted.name,
        "source format": inventory.format or "efdb workspace",
        "target format": format or "efdb workspace",
        "list of the inventory": inventory.properties.get("list_name") or "its own flows",
        "source list": version(source),
        "target list": version(target),
        "mapping": version(mapping),
        "profile": profile,
        "rules": "; ".join(map(version, catalog.inputs(session, mapping, "rules"))),
        "method": converted.properties.get("compared_with"),
        "result": summary.rpartition(": ")[2],
        "made": f"{made} UTC by efdb {program}",
    }
    return session.relation(
        "select fact[1] as property, fact[2] as value from (select unnest(?) as fact)",
        [fact for fact in facts.items() if fact[1]],
    )


def _write_page(converted: Dataset, sections: dict[str, DuckDBPyRelation], path: Path) -> None:
    from efdb.reports.page import write_page

    tables = [
        {
            "title": title,
            "columns": rows.columns,
            "count": len(rows),
            "rows": rows.limit(_ROWS_ON_A_PAGE).fetchall(),
        }
        for title, rows in sections.items()
    ]
    write_page(path, "conversion_log", f"Conversion log of {converted.name}", tables=tables)


WRITER = Writer(
    "conversion-log",
    "The log of `efdb convert`",
    lambda dataset: dataset.kind == "inventory" and "converted_from" in dataset.properties,
    lambda export: write_log(export.session, export.dataset, export.path),
    TABLE_EXTENSIONS,
)
