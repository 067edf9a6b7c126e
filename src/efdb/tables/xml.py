"""XML without entities, DTDs or network access."""

from __future__ import annotations

import threading
from typing import TYPE_CHECKING

from efdb.errors import InputError

if TYPE_CHECKING:
    from lxml.etree import _Element

_OWN = threading.local()  # a parser serves one thread at a time


def parse_xml(data: bytes, label: str) -> _Element:
    """The root element. libxml2 refuses nesting deeper than 256 and texts over 10 MB."""
    from lxml import etree

    if not hasattr(_OWN, "parser"):
        _OWN.parser = etree.XMLParser(
            resolve_entities=False, no_network=True, load_dtd=False, remove_comments=True
        )
    try:
        return etree.fromstring(data, _OWN.parser)
    except etree.XMLSyntaxError as error:
        raise InputError(f"{label} is not well-formed XML within the limits: {error}.") from error
