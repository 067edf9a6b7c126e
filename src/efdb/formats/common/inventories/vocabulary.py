"""What a reader needs to know of the built-in units and contexts before a workspace is at hand."""

import csv
import re
from functools import cache

from efdb.bundled import DATA

_UNIT_KEY = str.maketrans("²³·⋅×", "23***", " ^.\u00a0")
# As identity.unit_parts: a mass with a basis, such as `kg P` or `tCO2e`.
_MASS_OF = re.compile(
    r"(?i:[kmgtµμu]?g|[km]?t|tonnes?|lbs?)"
    r"(?:[ _-]+(?:of |as )?\(?([A-Za-z][^*/()]*)\)?|(CO[2₂].*))"
)
_BASIS_KEY = str.maketrans("₂", "2", " _.-")


def dimension(unit: str) -> str | None:
    """Mass, energy and so on; None for a unit that is not built in."""
    dimensions = _dimensions()
    if known := dimensions.get(unit) or dimensions.get(unit_key(unit)):
        return known
    if mass := _MASS_OF.fullmatch(unit):
        basis = (mass[1] or mass[2]).lower().translate(_BASIS_KEY)
        return "mass of " + re.sub(r"eq\w*$", "e", basis)
    return None


def unit_key(unit: str) -> str:
    return unit.lower().translate(_UNIT_KEY)


@cache
def tells_direction(context: str) -> bool:
    """Whether a context names a direction, or a medium, which stands for an emission."""
    words = " ".join(re.findall(r"[^\W_]+", context.lower()))
    return any(f" {phrase} " in f" {words} " for phrase in _telling_phrases())


def is_resource(context: str) -> bool:
    return names_direction(context) == "resource"


@cache
def names_direction(context: str) -> str | None:
    """What the longest phrase for a direction in a context says, or the first such."""
    words = " " + " ".join(re.findall(r"[^\W_]+", context.lower())) + " "
    found = [
        (-row["phrase"].count(" "), words.index(f" {row['phrase']} "), row["value"])
        for row in _rows("context_word")
        if row["facet"] == "direction" and f" {row['phrase']} " in words
    ]
    return min(found)[2] if found else None


@cache
def _dimensions() -> dict[str, str]:
    written = {
        spelling.strip(): row["dimension"]
        for row in _rows("unit")
        for spelling in (row["unit"], *row["spellings"].split(";"))
        if spelling
    }
    plurals = {
        unit_key(spelling) + "s": kind
        for spelling, kind in written.items()
        if re.search("(?!kg)[a-z]{2}[a-rt-z]$", spelling)
    }
    return plurals | {unit_key(spelling): kind for spelling, kind in written.items()} | written


@cache
def _telling_phrases() -> set[str]:
    return {
        row["phrase"] for row in _rows("context_word") if row["facet"] in ("direction", "medium")
    }


@cache
def _rows(table: str) -> list[dict[str, str]]:
    lines = (DATA / "identity" / f"{table}.csv").read_text(encoding="utf-8").splitlines()
    return list(csv.DictReader(line for line in lines if not line.startswith("#")))
