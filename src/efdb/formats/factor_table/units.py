"""Units such as `kg CO2e/2022 USD, purchaser price`, and headers such as `GWP [kg CO2e]`."""

import re
from functools import cache
from typing import NamedTuple

from efdb.formats.common.inventories.vocabulary import dimension

_BASIS = re.compile(r"(?i)[,( ]+(?:at |in )?(basic|producer|purchaser)(?:'s|s')? prices?\)?")
_YEAR = re.compile(r"[ _(]*(?<!\d)((?:19|20)\d\d)(?!\d)[ _)]*")
_PER = re.compile(r"(?i)(.+?) ?(?:/| per ) ?(.+)")
_BRACKETS = re.compile(r"(.+?) ?[\[(]([^\]\[]+)[\])]")


class Unit(NamedTuple):
    of_item: str
    of_score: str | None
    price_year: int | None
    price_basis: str | None


@cache
def read_unit(text: str, may_be_ratio: bool) -> Unit:
    basis = _BASIS.search(text)
    text = _BASIS.sub("", text)
    ratio = _PER.fullmatch(text) if may_be_ratio else None
    of_item = ratio[2] if ratio else text
    year = _YEAR.search(of_item)
    # `1000 kg` and `2000 km` are no years.
    rest = _YEAR.sub(" ", of_item).strip()
    if year and (re.fullmatch("[A-Z]{3}", rest) or is_money(rest)):
        return Unit(rest, ratio and ratio[1], int(year[1]), basis and basis[1].lower())
    return Unit(of_item.strip(), ratio and ratio[1], None, basis and basis[1].lower())


def is_money(unit: str) -> bool:
    return bool(re.search("euro|dollar|pound", dimension(unit) or ""))


def split_header(header: str) -> tuple[str, str | None]:
    found = _BRACKETS.fullmatch(header)
    return (found[1], found[2]) if found else (header, None)
