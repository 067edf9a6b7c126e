"""SimaPro's names: the rows of `data/formats/simapro.csv`, and the headings of a method."""

import csv
from functools import cache
from typing import NamedTuple

from efdb import bundled

UNSPECIFIED = "(unspecified)"
END = "End"
METHOD = "Method"
IMPACT_CATEGORY, SUBSTANCES = "Impact category", "Substances"
DAMAGE_CATEGORY, DAMAGE_FACTORS = "Damage category", "Impact categories"
WEIGHTING_SET, NORMALISATION, WEIGHTING = (
    "Normalization-Weighting set",
    "Normalization",
    "Weighting",
)
WEIGHTING_UNIT, POINTS = "Weighting unit", "Pt"
ADDITION = "Use Addition"
# How a name holds a place, and the unit of a name that has several. Both are read as written.
PLACE_IN_NAME, UNIT_IN_NAME = "{name}, {place}", "{name}/{unit}"
# The Generator of a process that efdb wrote: one to whose product names it added the location
# or its own name, and one that stands for a provider that the inventory lacks.
RENAMED, STAND_IN = "efdb, with product names made unique", "efdb, for a missing provider"
# How the comment on a substance gives it in a second unit, such as MJ per kg.
SECOND_UNIT = "One unit is"
# The field of a method that switches each kind of section on.
SWITCHES = {
    DAMAGE_FACTORS: "Use Damage Assessment",
    NORMALISATION: "Use Normalization",
    WEIGHTING: "Use Weighting",
}


class Fact(NamedTuple):
    fact: str
    name: str
    compartment: str
    direction: str
    medium: str
    means: str

    @property
    def facets(self) -> dict[str, str]:
        return dict(pair.split("=") for pair in self.means.split(";") if pair)


@cache
def rows(*kinds: str) -> list[Fact]:
    text = (bundled.DATA / "formats" / "simapro.csv").read_text(encoding="utf-8")
    table = csv.DictReader(line for line in text.splitlines() if not line.startswith("#"))
    return [Fact(**row) for row in table if row["fact"] in kinds]
