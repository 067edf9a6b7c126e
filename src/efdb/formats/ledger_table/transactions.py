"""A ledger's files and frames as Parquet that an engine can stream."""

from pathlib import Path

from efdb.formats.ledger_table.layout import Layout
from efdb.ledger.rows import Shape, Transactions
from efdb.storage.session import Session, quote_name
from efdb.tables.parquet_files import (
    NUMBER_TYPES,
    column_types,
    is_parquet,
    literal_path,
    partition_values,
)


def read_transactions(session: Session, layout: Layout, scratch: Path) -> Transactions:
    """Parquet with typed numbers and times stays where it is; all else is staged in `scratch`."""
    in_place: dict[Shape, list[Path]] = {}
    others = []
    for source in layout.inputs.sources:
        is_typed = isinstance(source, Path) and is_parquet(source)
        shape = _shape(session, source, layout) if is_typed else None
        if (
            shape
            and _is_ready(shape, layout)
            and not _has_day_numbers(session, source, shape, layout)
        ):
            in_place.setdefault(shape, []).append(source)
        else:
            others.append(source)
    if not others:
        return Transactions(in_place)
    from efdb.formats.ledger_table.staging import stage

    staged = scratch / "ledger.parquet"
    stage(others, layout, staged)
    return Transactions(in_place, staged)


def _shape(session: Session, path: Path, layout: Layout) -> Shape:
    types = column_types(session, path)
    folders = {name: value for name, value in partition_values(path).items() if name not in types}
    found = layout.find([*types, *folders], str(path))
    return Shape(
        tuple((key, header, types[header]) for key, header in found.items() if header in types),
        tuple((key, folders[header]) for key, header in found.items() if header in folders),
    )


def _is_ready(shape: Shape, layout: Layout) -> bool:
    types = shape.types
    if any(map(layout.request.default, ("time", "item", "quantity"))):
        return False
    if layout.reads_time and "time" in types:
        is_time = types["time"].startswith(("TIMESTAMP", "DATE", *NUMBER_TYPES))
        if not is_time or layout.inputs.time_format:
            return False
    return all(types.get(key, "DOUBLE").startswith(NUMBER_TYPES) for key in ("quantity", "weight"))


def _has_day_numbers(session: Session, path: Path, shape: Shape, layout: Layout) -> bool:
    """Whether times are numbers too small for Unix time, such as 2024, 45352 or 20240301."""
    headers = [
        h for key, h, kind in shape.stored if key == "time" and kind.startswith(NUMBER_TYPES)
    ]
    return bool(layout.reads_time and headers) and session.value(
        "select exists (from read_parquet(?, hive_partitioning = false)"
        f" where {quote_name(headers[0])} between 1900 and 99999999)",
        literal_path(path),
    )
