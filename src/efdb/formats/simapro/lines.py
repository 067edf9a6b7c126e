"""What the writers of methods and of processes share: the header, the lists and the cells."""

import csv
import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from datetime import datetime

from efdb.formats.common.writer import Export
from efdb.formats.simapro import facts
from efdb.formats.simapro.substances import Substance
from efdb.storage import lookups
from efdb.tables.files import replacing
from efdb.tables.formula_guard import guard

Line = Sequence[str | float | None]

_OTHER_BLANKS = re.compile(r"[^\S ]+")
_SIGNS = {"≤": "<=", "≥": ">=", "μ": "µ"}


def write_lines(export: Export, content: str, project: str, lines: Iterable[Line]) -> None:
    # The date of the dataset rather than today's, so that the same dataset gives the same bytes.
    created = lookups.stored(export.session, "created_at", export.dataset.id)
    with replacing(export.path) as draft, draft.open("w", encoding="cp1252", newline="") as stream:
        writer = csv.writer(stream, delimiter=";")
        for part in (_header(created, content, project), lines):
            writer.writerows(map(_cell, line) for line in part)


def _header(created: datetime, content: str, project: str) -> Iterator[Line]:
    for text in (
        "SimaPro 9.0",
        content,
        f"Date: {created:%Y-%m-%d}",
        f"Time: {created:%H:%M:%S}",
        f"Project: {project}",
        "CSV Format version: 9.0.0",
        "CSV separator: Semicolon",
        "Decimal separator: .",
        "Date separator: -",
        "Short date format: yyyy-MM-dd",
    ):
        yield [f"{{{text}}}"]
    yield []


def substance_lists(
    used: dict[Substance, str | None], remarks: dict[Substance, str] | None = None
) -> Iterator[Line]:
    for section in facts.rows("list"):
        own = sorted(used.items(), key=lambda item: (item[0].name, item[1] or ""))
        lines = {
            s.name: [s.name, s.unit, cas, (remarks or {}).get(s)]
            for s, cas in own
            if s.compartment == section.compartment
        }
        if lines:
            yield [section.name]
            yield from lines.values()
            yield from ([], [facts.END], [])


def _cell(value: str | float | None) -> str:
    if isinstance(value, float):
        return repr(value).removesuffix(".0").upper()
    return guard(as_written(value or ""))


def as_written(text: str) -> str:
    """The delete character, SimaPro's line break, stays."""
    text = _OTHER_BLANKS.sub(" ", text).strip()
    return text if text.isascii() else "".join(map(_in_windows_1252, text))


def _in_windows_1252(character: str) -> str:
    """A Greek letter is spelt out, and a sign with no plain form is given by its code point."""
    if character in _SIGNS:
        return _SIGNS[character]
    name = unicodedata.name(character, "")
    plain = unicodedata.normalize("NFKD", character)
    for form in (character, "".join(c for c in plain if not unicodedata.combining(c))):
        if form.encode("cp1252", "ignore").decode("cp1252") == form:
            return form
    if name.startswith("GREEK") and "LETTER" in name:
        return name.split()[-1].lower()
    if unicodedata.category(character) == "Pd" or name == "MINUS SIGN":
        return "-"
    return f"[U+{ord(character):04X}]"
