"""A zip of JSON or XML documents."""

from __future__ import annotations

import hashlib
import re
import zipfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

from efdb.formats.common.inventories.documents import WHOLE_TEXT
from efdb.formats.common.outgoing.losses import Change, Losses
from efdb.tables.files import replacing

if TYPE_CHECKING:
    from lxml.etree import _Element as Element

Put = Callable[[str, bytes], None]

_CUT = Change("text too long for the format shortened, and kept whole in an extension")
_CLEANED = Change("control character left out")
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_LANGUAGE = "{http://www.w3.org/XML/1998/namespace}lang"


@contextmanager
def zipped(path: Path) -> Iterator[Put]:
    with replacing(path) as draft, zipfile.ZipFile(draft, "w") as archive:

        def put(name: str, data: bytes) -> None:
            # A ZipInfo has a fixed date, so that the same content gives the same bytes.
            member = zipfile.ZipInfo(name)
            member.external_attr = 0o644 << 16
            archive.writestr(member, data, zipfile.ZIP_DEFLATED, compresslevel=3)

        yield put


class Document:
    """XML whose texts keep to the limits of its schema. A name may have a prefix of `spaces`."""

    def __init__(
        self, root: str, spaces: dict[str | None, str], losses: Losses, subject: str | None = None
    ) -> None:
        from lxml import etree

        self._etree, self._spaces, self._losses, self._subject = etree, spaces, losses, subject
        self._whole: dict[str, str] = {}
        self.root = etree.Element(self._tag(root), nsmap=spaces)  # type: ignore[arg-type]

    def add(self, parent: Element, path: str, text: object = None, **attributes: object) -> Element:
        """Makes each element of a path such as `a/b`, and returns the last."""
        for name in path.split("/"):
            parent = self._etree.SubElement(parent, self._tag(name))
        for key, value in attributes.items():
            if value is not None:
                parent.set(key, self._clean(str(value)))
        if text is not None:
            parent.text = self._clean(str(text))
        return parent

    def words(self, parent: Element, path: str, text: str | None, limit: int = 0) -> None:
        """Text in English, if there is any."""
        if text is not None:
            self.add(parent, path, self.fitted(text, limit)).set(_LANGUAGE, "en")

    def fitted(self, text: str, limit: int) -> str:
        """A shortened text ends in a checksum, so that names that differ still do."""
        if not limit or len(text) <= limit:
            return text
        text = self._clean(text)
        short = f"{text[: limit - 6]}~{hashlib.sha256(text.encode()).hexdigest()[:5]}"
        self._whole[short] = text
        self._losses.add(_CUT, item=text[:200], detail=f"to {limit} characters")
        return short

    def keep_whole_texts(self, slot: Callable[[], Element]) -> None:
        parent = slot() if self._whole else self.root
        for short, text in self._whole.items():
            self._etree.SubElement(parent, WHOLE_TEXT, short=short).text = text

    def __bytes__(self) -> bytes:
        return self._etree.tostring(
            self.root, encoding="UTF-8", xml_declaration=True, pretty_print=True
        )

    def _tag(self, name: str) -> str:
        prefix, _, local = name.rpartition(":")
        return f"{{{self._spaces[prefix or None]}}}{local}"

    def _clean(self, text: str) -> str:
        if not _NOT_XML.search(text):
            return text
        text = _NOT_XML.sub("", text)
        self._losses.add(_CLEANED, self._subject, text[:200])
        return text
