"""From a path or frame to a stored dataset."""

from collections.abc import Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from importlib import import_module
from pathlib import Path
from typing import Any

from duckdb import DuckDBPyRelation

from efdb.errors import InputError, NameTakenError, some
from efdb.formats import registry
from efdb.formats.common.reader import Reader
from efdb.messages import counted, progress, warn
from efdb.storage import catalog, loader
from efdb.storage.catalog import Dataset
from efdb.storage.queries import query
from efdb.storage.session import Session
from efdb.tables.source import ReadOptions, Source

RULE_KINDS = ("rules", "mapping", "mapped-method")
# Kinds that SQL settles and reports on once loaded: each module has `finish(session, dataset)`.
_FINISHERS = {
    "vector": "efdb.electricity.vectors",
    "mix": "efdb.electricity.mixes",
    "exchanges": "efdb.electricity.borders",
    "conventions": "efdb.mapping.conventions",
    "method": "efdb.formats.common.methods.places",
}


def ingest_all(
    session: Session,
    sources: Sequence[Any],
    options: ReadOptions,
    *,
    name: str | None,
    kind: str | None,
    format: str | None,
    replace: bool,
) -> DuckDBPyRelation:
    """A row for each new dataset."""
    contents = [item for s in sources for item in (s if isinstance(s, list | tuple) else [s])]
    if not contents:
        raise InputError("Give at least one path or table to ingest.")
    if name is not None and len(contents) > 1:
        raise InputError("--name names one dataset. Ingest the files one at a time.")
    names: list[str] = []
    for content in contents:
        datasets = ingest(
            session, content, options, name=name, kind=kind, format=format, replace=replace
        )
        if datasets[0].name in names:
            raise InputError(f"Two of the files would be named '{datasets[0].name}'.")
        names += [dataset.name for dataset in datasets]
    return session.relation(
        "select name, kind, format, summary from core.dataset"
        " where is_current and list_contains(?, name) order by dataset_id",
        names,
    )


def ingest(
    session: Session,
    content: Any,
    options: ReadOptions,
    *,
    name: str | None = None,
    kind: str | None = None,
    format: str | None = None,
    replace: bool = False,
) -> list[Dataset]:
    """The dataset in `content`, and any siblings that its file holds."""
    with closing(Source(content, options)) as source:
        if name is None and source.path is None:
            raise InputError("A table in memory needs a name. Pass name=.")
        name = source.stem if name is None else name
        if not replace and catalog.find(session, name):
            raise NameTakenError(
                f"The name '{name}' is taken. Choose another with --name, or pass --replace."
            )
        return _store(session, source, name, kind, format)


def ingest_rules(session: Session, content: Any) -> Dataset:
    """Rules for `map`: an ingested name, or a file or frame, which is ingested on the way."""
    if isinstance(content, str) and (known := catalog.find(session, content)):
        if known.kind not in RULE_KINDS or known.is_computed:
            hint = " Export it, and give that file." if known.is_computed else ""
            raise InputError(f"'{content}' is not an ingested set of rules or mapped file.{hint}")
        return known
    if isinstance(content, str) and not (Path(content).suffix or Path(content).exists()):
        return catalog.get(session, content)
    return ingest_option(session, content, "rules", RULE_KINDS, "neither rules nor a mapping")


def ingest_option(
    session: Session, content: Any, option: str, kinds: Sequence[str], lack: str
) -> Dataset:
    """A file or frame given to an option. It takes its stem as its name, and the place of an
    earlier version of itself.
    """
    mark = f"given_as_{option}"
    with closing(Source(content)) as source:
        stem = source.stem if source.path else f"{option}_{source.checksum[:8]}"
        for name in (stem, f"{stem}_{source.checksum[:8]}"):
            earlier = catalog.find(session, name)
            if earlier and earlier.checksum == source.checksum and earlier.kind in kinds:
                return earlier
            if earlier is None or earlier.properties.get(mark) == _origin(source):
                break
        if _reader_for(source).kind not in kinds:
            raise InputError(f"{source.label} holds {lack}.")
        return _store(session, source, name, None, None, {mark: _origin(source)})[0]


def _reader_for(source: Source, kind: str | None = None, format: str | None = None) -> Reader:
    # A large file unpacks while the readers are imported. Its errors recur when it is next read.
    with ThreadPoolExecutor(1) as pool:
        pool.submit(lambda: source.opening or source.data)
        registry.all_readers()
    return registry.choose(source, kind, format)


def _origin(source: Source) -> str:
    return str(source.path.resolve()) if source.path else source.checksum


def _store(
    session: Session,
    source: Source,
    name: str,
    kind: str | None,
    format: str | None,
    properties: Mapping[str, Any] | None = None,
) -> list[Dataset]:
    progress(f"Reading {source.label}")
    try:
        reader = _reader_for(source, kind, format)
        parsed = registry.read(reader, source)
        contents = {name: (reader.kind, parsed)}
        contents |= {name + suffix: sibling for suffix, sibling in parsed.siblings.items()}
        # The same file read in another way is other data to whatever was made from it.
        properties = {**(properties or {}), "read_with": source.options.fingerprint()}
        datasets = []
        for title, (own_kind, content) in contents.items():
            dataset = catalog.add(
                session,
                title,
                own_kind,
                checksum=source.checksum,
                format=reader.format,
                file=source.path.name if source.path else None,
                properties=properties,
                replace=title == name or _is_sibling(session, title, reader.format),
            )
            dataset = loader.load(session, dataset, content)
            if own_kind in _FINISHERS:
                dataset = import_module(_FINISHERS[own_kind]).finish(session, dataset)
            datasets.append(dataset)
    except OSError as error:
        raise InputError(f"Cannot read {source.label}: {error.strerror or error}.") from error
    _report_cas_repairs(session, datasets[0])
    return datasets


def _is_sibling(session: Session, name: str, format: str) -> bool:
    earlier = catalog.find(session, name)
    return earlier is not None and earlier.format == format


def _report_cas_repairs(session: Session, dataset: Dataset) -> None:
    for cas_note, cases in session.rows(*query("catalog/cas_notes", dataset_id=dataset.id)):
        warn(
            f"'{dataset.name}': a CAS cell {cas_note} in {counted(len(cases), 'case')}:"
            f" {some(sorted(cases), 3)}."
        )
