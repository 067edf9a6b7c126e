"""All export formats, and the choice among them."""

from collections.abc import Mapping
from pathlib import Path

from efdb.errors import InputError, OutputError, suggestion
from efdb.messages import warn
from efdb.settings import resolve
from efdb.storage import catalog
from efdb.storage.catalog import Dataset
from efdb.storage.session import Session
from efdb.writers import electricity, flows, inventories, methods, mrio, results, review
from efdb.writers.files import extension
from efdb.writers.writer import Export, Writer

# A special default, such as the HTML report, must come before the plain tables of `flows`.
WRITERS: list[Writer] = [
    *review.WRITERS,
    *mrio.WRITERS,
    *electricity.WRITERS,
    *results.WRITERS,
    *inventories.WRITERS,
    *methods.WRITERS,
    *flows.WRITERS,
]
TEMPLATES = {template.name: template for template in (*flows.TEMPLATES, *electricity.TEMPLATES)}


def export(
    session: Session,
    dataset: Dataset,
    path: Path,
    format: str | None = None,
    settings: Mapping[str, str] | None = None,
) -> str:
    """Write the dataset, and return the format in which it was written."""
    writer = _choose(dataset, path, format)
    if dataset.is_computed and (changes := catalog.why_stale(session, dataset)):
        warn(
            f"'{dataset.name}' is out of date: {changes}. Compute it again to bring it up to date."
        )
    resolved = resolve(writer.settings, settings, f"the format {writer.format}")
    writer.write(Export(session, dataset, path, resolved))
    return writer.format


def _choose(dataset: Dataset, path: Path, format: str | None) -> Writer:
    offered = [writer for writer in WRITERS if writer.accepts(dataset)]
    if format:
        names = [writer.format for writer in offered]
        if format not in names:
            raise InputError(
                f"'{dataset.name}' has no format '{format}'.{suggestion(format, names)}"
            )
        offered = [writer for writer in offered if writer.format == format]
    possible = [
        w for w in offered if extension(path) in (w.extensions if format else w.default_for)
    ]
    if not possible:
        endings = sorted({e for w in offered for e in (w.extensions if format else w.default_for)})
        raise OutputError(
            f"Cannot write '{dataset.name}' to {path}: end its name in"
            f" {', '.join(filter(None, endings))}{'' if format else ', or pass --format'}."
        )
    return possible[0]
