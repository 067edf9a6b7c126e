"""The data sets of an ILCD folder, archive or single file, by type."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING

from efdb.errors import InputError
from efdb.formats.common.inventories.documents import (
    EXTENSION,
    documents,
    first,
    head_of,
    local_name,
    root_name,
    text_in,
)
from efdb.formats.common.inventories.versions import Edition, superseded, version_key
from efdb.tables.source import Source
from efdb.tables.values import identifier
from efdb.tables.xml import parse_xml

if TYPE_CHECKING:
    from lxml.etree import _Element as Element

PROCESS, METHOD, FLOW = "processDataSet", "LCIAMethodDataSet", "flowDataSet"
PROPERTY, UNIT_GROUP = "flowPropertyDataSet", "unitGroupDataSet"
FOLDERS = {
    PROCESS: "processes",
    METHOD: "lciamethods",
    FLOW: "flows",
    PROPERTY: "flowproperties",
    UNIT_GROUP: "unitgroups",
}
OPENLCA = "http://openlca.org/ilcd-extensions"
DEFAULT_PROVIDER, AVOIDED_PRODUCT = f"{{{OPENLCA}}}defaultProvider", f"{{{OPENLCA}}}avoidedProduct"
# The format has three decimals of a percentage.
EXACT_SHARES = f"{{{EXTENSION}}}shares"
_FEW_FILES = 500
_FILE_NAME = re.compile(r"(?i)([0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12})(?:_([\d.]+))?\.xml$")


def count(source: Source, kind: str) -> int:
    if source.archive is None:
        return int(root_name(head_of(source)) == kind)
    return len(_members(source, kind))


def first_data(source: Source, kind: str) -> bytes:
    """The first data set of that type, unparsed; empty if there is none."""
    if source.archive is None:
        return source.data if count(source, kind) else b""
    return b"".join(map(source.archive.read, _members(source, kind)[:1]))


def data_sets(
    source: Source, *kinds: str, wanted: Callable[[str], bool] | None = None
) -> Iterator[tuple[str, str, Element]]:
    """The label, UUID and root of each, in one pass. Of several versions, the latest is read.

    `wanted` is asked about the UUID in a file's name, to spare reading it.
    """
    names = {name for kind in kinds if source.archive for name in _latest(source, kind, wanted)}
    seen: dict[tuple[str, str], str] = {}
    for label, root in documents(source, names.__contains__):
        if local_name(root) in kinds:
            element = first(root, "UUID")
            if element is None or (own := identifier(element.text)) is None:
                raise InputError(f"{label} has no UUID. Give it one.")
            if (other := seen.setdefault((local_name(root), own), label)) != label:
                raise InputError(f"{other} and {label} hold the data set {own} twice. Remove one.")
            yield label, own, root
        elif source.archive:
            raise InputError(f"{label} is not the ILCD data set that its folder is for. Move it.")


def known_files(source: Source) -> str:
    """A pattern for the paths that are read, or that hold no amounts."""
    folders = "|".join((*FOLDERS.values(), "lifecyclemodels", "sources", "contacts"))
    if source.archive and not any("/processes/" in f"/{n.lower()}" for n in source.archive.names):
        return r"\.xml$"
    return (
        rf"/({folders})/[^/]+\.xml$|/(external_docs|stylesheets|schemas|META-INF)/|/ILCD\w+\.xml$"
    )


def models(source: Source) -> list[str]:
    names = source.archive.names if source.archive else ()
    return [name for name in names if "/lifecyclemodels/" in f"/{name.lower()}"]


def _latest(source: Source, kind: str, wanted: Callable[[str], bool] | None) -> set[str]:
    """Files are opened for their versions, unless there are many and each has its own UUID."""
    assert source.archive is not None
    in_name = {name: _FILE_NAME.search(name) for name in _members(source, kind)}
    uuids = {name: found and found[1].lower() for name, found in in_name.items()}
    uses = Counter(uuids.values())
    names = {name for name, uuid in uuids.items() if not (uuid and wanted) or wanted(uuid)}
    opens_all = None in uses or len(uuids) <= _FEW_FILES
    rivals = {name for name in names if opens_all or uses[uuids[name]] > 1}
    editions = []
    for name, data in source.archive.members(rivals.__contains__):
        root, found = parse_xml(data, source.archive.label(name)), in_name[name]
        version = text_in(first(root, "publicationAndOwnership"), "dataSetVersion")
        element = first(root, "UUID")
        editions.append(
            Edition(
                name,
                name if element is None else identifier(element.text),
                (version_key(version), version_key(found and found[2])),
                None if kind == PROCESS else hash(data),
            )
        )
    return names - superseded(source.label, editions)


def _members(source: Source, kind: str) -> list[str]:
    """Those in the type's folder. Loose files count as one type, that of the first."""
    assert source.archive is not None
    folders = {
        folder: xml
        for folder, names in source.archive.folders.items()
        if (xml := [name for name in names if name[-4:].lower() == ".xml"])
    }
    own = [f for f in folders if f.rpartition("/")[2].lower() == FOLDERS[kind]]
    if own or len(folders) != 1:
        return [name for folder in own for name in folders[folder]]
    (names,) = folders.values()
    return names if root_name(head_of(source, names[0])) == kind else []
