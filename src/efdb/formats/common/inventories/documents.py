"""XML data sets, whether they come alone or in a folder or archive."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator
from typing import TYPE_CHECKING

from efdb.tables.source import Source
from efdb.tables.values import text
from efdb.tables.xml import parse_xml

if TYPE_CHECKING:
    from lxml.etree import _Element as Element

# What efdb adds to the files that it writes, where their schemas leave room for it.
EXTENSION = "urn:efdb:extension"
WHOLE_TEXT = f"{{{EXTENSION}}}whole"
_HEAD_BYTES = 4096
_LANGUAGE = "{http://www.w3.org/XML/1998/namespace}lang"
_ROOT = re.compile(r"(?:\s|<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^>]*>)*+<(?:[\w.-]+:)?(\w+)", re.DOTALL)


def head_of(source: Source, member: str | None = None) -> str:
    """The ASCII in the start of a file, in any encoding. XML declares its own."""
    if member is None:
        data = source.data[:_HEAD_BYTES]
    else:
        assert source.archive is not None
        with source.archive.open(member) as stream:
            data = stream.read(_HEAD_BYTES)
    return data.replace(b"\x00", b"").decode("ascii", "ignore")


def root_name(head: str) -> str | None:
    found = _ROOT.match(head)
    return found[1] if found else None


def documents(source: Source, wanted: Callable[[str], bool]) -> Iterator[tuple[str, Element]]:
    """The label and root of each wanted member, or of the single file."""
    if source.archive is None:
        yield source.label, _restored(source.data, source.label)
        return
    for name, data in source.archive.members(wanted):
        label = source.archive.label(name)
        yield label, _restored(data, label)


def _restored(data: bytes, label: str) -> Element:
    """With the texts that efdb shortened to fit the format."""
    root = parse_xml(data, label)
    if whole := {element.get("short"): element.text for element in root.iter(WHOLE_TEXT)}:
        for element in root.iter("{*}*"):
            if element.text in whole:
                element.text = whole[element.text]
    return root


def local_name(element: Element) -> str:
    return str(element.tag).rpartition("}")[2]


def first(parent: Element | None, name: str) -> Element | None:
    """The first descendant of that name, in any namespace."""
    return None if parent is None else next(parent.iter(f"{{*}}{name}"), None)


def children(parent: Element | None, name: str) -> Iterable[Element]:
    return () if parent is None else parent.iterchildren(f"{{*}}{name}")


def attribute(element: Element | None, name: str) -> str | None:
    return None if element is None else text(element.get(name))


def text_in(parent: Element | None, name: str) -> str | None:
    """The text of a child: the English one, where there are several."""
    found = None
    for child in children(parent, name):
        if own := text(child.text):
            if child.get(_LANGUAGE, "en").startswith("en"):
                return own
            found = found or own
    return found
