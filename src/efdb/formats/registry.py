"""All formats, and the choice of a reader.

A format is a package. Its module `readers` has READERS; its module `writers` has WRITERS, and may
have TEMPLATES. Either may be absent. They load apart, so that `ingest` waits for no writer.
"""

from contextlib import closing, suppress
from dataclasses import replace
from functools import cache
from importlib import import_module
from importlib.util import find_spec
from typing import Any

from efdb.errors import InputError, suggestion
from efdb.formats.common.reader import Reader
from efdb.formats.common.writer import Template, Writer
from efdb.messages import silenced
from efdb.settings import resolve
from efdb.storage.parsed import Parsed
from efdb.tables.source import Companion, Source

# The first reader that detects a file reads it, and the first writer that fits writes it. Formats
# that declare their own encoding come first, and those told by their columns alone last.
FORMATS = (
    "ecospold1",
    "ecospold2",
    "ilcd",
    "simapro",
    "openlca",
    "useeio",
    "supply_use",
    "brightway",
    "frames",
    "inventory_table",
    "review_workbook",
    "randonneur",
    "pymrio",
    "lc_impact",
    "stressor_method",
    "mrio_rules",
    "entsoe",
    "generation_table",
    "ecodynelec",
    "recipe",
    "traci",
    "score_factors",
    "conventions",
    "glad",
    "method_table",
    "factor_table",
    "long_tables",
)


@cache
def all_readers() -> list[Reader]:
    return sorted(_gather("readers", "READERS"), key=lambda reader: reader.is_fallback)


def all_writers() -> list[Writer]:
    return _gather("writers", "WRITERS")


def templates() -> dict[str, Template]:
    return {template.name: template for template in _gather("writers", "TEMPLATES")}


def _gather(side: str, attribute: str) -> list[Any]:
    modules = filter(find_spec, (f"efdb.formats.{package}.{side}" for package in FORMATS))
    return [item for module in modules for item in getattr(import_module(module), attribute, ())]


def read(reader: Reader, source: Source) -> Parsed:
    """Run a reader, with its settings resolved and the files that they name read."""
    settings = resolve(reader.settings, source.options.settings, f"the format {reader.format}")
    source.options = replace(source.options, settings=settings)
    source.sees_hidden = True
    for setting in reader.settings:
        if setting.file_kind and settings.get(setting.name):
            with closing(Source(settings[setting.name])) as file:
                tables = list(read(choose(file, setting.file_kind), file).tables)
                source.companions[setting.name] = Companion(file.checksum, tables)
    return reader.read(source)


def choose(source: Source, kind: str | None = None, format: str | None = None) -> Reader:
    readers = all_readers()
    for option, wanted in (("kind", kind), ("format", format)):
        known = {getattr(reader, option) for reader in readers}
        if wanted and wanted not in known:
            raise InputError(f"There is no {option} '{wanted}'.{suggestion(wanted, known)}")
        readers = [reader for reader in readers if wanted in (None, getattr(reader, option))]
    if source.opening:
        with silenced(), suppress(InputError):
            likely = next((reader for reader in readers if reader.detects(source.opening)), None)
            if likely and likely.streams:
                return likely
    if detected := next((reader for reader in readers if reader.detects(source)), None):
        return detected
    if format:
        return readers[0]

    def likeness(reader: Reader) -> tuple[int, int]:
        if not reader.columns or not source.grids:
            return 0, 0
        return len(source.grid(reader.columns).found(reader.columns)), -len(reader.columns)

    nearest = max(readers, key=likeness)
    if likeness(nearest)[0] >= (1 if kind else 2):
        return nearest
    if source.path and source.path.is_file() and not source.archive and not source.data.strip():
        raise InputError(f"{source.label} is empty.")
    raise InputError(
        f"{source.label} is not of a {f'{kind} ' if kind else ''}format that efdb recognises."
        " `efdb formats` lists them; --format names one, to see what the file lacks."
    )
