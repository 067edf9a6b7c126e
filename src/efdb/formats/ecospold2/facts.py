"""Codes of ecospold2, and the marks that efdb's own files carry."""

TECHNOLOGY_LEVELS = dict(
    zip("012345", ("Undefined", "New", "Modern", "Current", "Old", "Outdated"), strict=True)
)
# The format needs a period and a geography, where an inventory may have none.
NO_START, NO_END = "0001-01-01", "9999-12-31"
WASTE_TAG = "efdb: waste"
# The name of the property that gives a flow in a second unit, such as MJ per kg.
SECOND_UNIT = "amount in a second unit"
