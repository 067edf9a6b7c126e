"""All formats, and the choice among them."""

from efdb.errors import InputError, suggestion
from efdb.readers import electricity, flows, inventories, methods, mrio, review
from efdb.readers.reader import Reader
from efdb.readers.source import Source

# The first reader that detects a file reads it. Formats that declare their own encoding come
# first, and the plain tables of `flows` last.
READERS: list[Reader] = [
    *inventories.READERS,
    *review.READERS,
    *mrio.READERS,
    *electricity.READERS,
    *methods.READERS,
    *flows.READERS,
]


def choose(source: Source, kind: str | None = None, format: str | None = None) -> Reader:
    readers = READERS
    for option, wanted in (("kind", kind), ("format", format)):
        known = {getattr(reader, option) for reader in readers}
        if wanted and wanted not in known:
            raise InputError(f"There is no {option} '{wanted}'.{suggestion(wanted, known)}")
        readers = [reader for reader in readers if wanted in (None, getattr(reader, option))]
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
