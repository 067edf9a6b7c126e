"""The words of Brightway's tables, and the fields that efdb adds to them."""

import re

from efdb.formats.common.methods.content import Flow

LEVEL_SEPARATOR = "::"
PRODUCTION, TECHNOSPHERE, BIOSPHERE = "production", "technosphere", "biosphere"
SUBSTITUTION = "substitution"
# Brightway would link by a biosphere exchange's `location`, which its flows do not have.
EXCHANGE_LOCATION = "exchange location"
SECOND_UNIT, SECOND_AMOUNT = "second unit", "amount in second unit"
# Fields of an activity: it treats a waste, or it stands for a provider that the inventory lacks.
IS_WASTE, IS_STAND_IN = "treats waste", "stands for a missing provider"


def categories(flow: Flow) -> str:
    return LEVEL_SEPARATOR.join(filter(None, (flow.compartment, flow.subcompartment)))


def levels(cell: str | None) -> list[str]:
    """Of `air::urban`, or of a tuple as Python prints it."""
    quoted = re.findall(r"""(['"])(.*?)\1""", cell) if cell and cell[0] in "([" else []
    parts = [part for _, part in quoted] or (cell or "").split(LEVEL_SEPARATOR)
    return [part.strip() for part in parts if part.strip()]
