"""The flow properties and unit groups that ILCD defines, and that openLCA has taken over."""

from typing import NamedTuple

# The reference unit of each group.
REFERENCE_UNITS = (
    *("kg", "MJ", "m3", "m2", "m", "kBq", "Item(s)", "d"),
    *("m2*a", "m3*a", "kg*a", "m*a", "t*km", "p*km", "v*km"),
)


class Quantity(NamedTuple):
    property_id: str
    property_name: str
    group_id: str
    group_name: str


def standard_quantity(reference_unit: str) -> Quantity:
    from olca_schema import units

    quantity, group = units.property_ref(reference_unit), units.group_ref(reference_unit)
    assert quantity and group
    return Quantity(str(quantity.id), str(quantity.name), str(group.id), str(group.name))
