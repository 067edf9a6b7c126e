"""Which files a list of paths, folders and patterns stands for."""

import glob
import os
from collections.abc import Iterable
from pathlib import Path

from efdb.errors import InputError, some, suggestion
from efdb.messages import warn
from efdb.tables.parquet_files import is_parquet

EXTENSIONS = (
    ".csv",
    ".tsv",
    ".csv.gz",
    ".tsv.gz",
    ".parquet",
    ".pq",
    ".xlsx",
    ".jsonl",
    ".jsonl.gz",
    ".ndjson",
)


def find_files(places: Iterable[str | os.PathLike[str]], subject: str) -> list[Path]:
    """Files, the files under folders, and those that patterns match. Each counts once."""
    found: dict[Path, Path] = {}
    for place in places:
        for path in _expand(Path(place), subject):
            found.setdefault(path.resolve(), path)
    return list(found.values())


def _expand(place: Path, subject: str) -> list[Path]:
    if place.is_dir():
        return _in_folder(place)
    if place.is_file():
        return [place]
    if place.exists():
        raise InputError(f"{place} is a pipe or device. Save {subject} to a file first.")
    if matches := sorted(glob.glob(str(place), recursive=True)):  # noqa: PTH207
        return [path for match in matches for path in _expand(Path(match), subject)]
    beside = [path.name for path in place.parent.iterdir()] if place.parent.is_dir() else []
    near = suggestion(place.name, beside)
    raise InputError(f"There is no file {place}.{near if 'mean' in near else ''}")


def _in_folder(folder: Path) -> list[Path]:
    # Spark and Excel leave markers and locks beside the data.
    visible = [
        path
        for path in sorted(folder.rglob("*"))
        if path.is_file()
        and not any(part.startswith((".", "_", "~$")) for part in path.relative_to(folder).parts)
    ]
    tables = [p for p in visible if p.name.lower().endswith(EXTENSIONS) or is_parquet(p)]
    # Beside tables, a JSON file is more likely their description.
    tables = tables or [p for p in visible if p.name.lower().endswith((".json", ".json.gz"))]
    if not tables:
        raise InputError(f"{folder} has no CSV, Parquet or xlsx file, and no JSON.")
    if others := sorted(set(visible) - set(tables)):
        warn(f"These files are not CSV, Parquet or xlsx, and were not read: {some(others)}.")
    return tables
