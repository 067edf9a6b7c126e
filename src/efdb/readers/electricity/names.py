"""Names such as `Fossil_Gas_AT`: a type of generation and the country that generates."""

import re

from efdb.countries import country_code

OTHER = "Other"
_NAME = re.compile(r"(.+)_([A-Z]{2,3}(?:-[A-Z0-9]+)?|Other)")


def type_name(label: str) -> str:
    """`Other (renewable) ` as `Other_renewable`."""
    return re.sub(r"[\s_]+", "_", re.sub(r"[()]", " ", label)).strip("_")


def split_name(name: str) -> tuple[str, str] | None:
    """The type and the suffix; None unless the suffix looks like the code of a country."""
    found = _NAME.fullmatch(type_name(name))
    return (found[1], found[2]) if found else None


def location_of(text: str) -> str:
    """The ISO code of a country; any other region stays as it is written."""
    return country_code(text) or text
