"""Currency signs and codes beside a number, as in `$1,200`, `(€ 5)` and `5,00 EUR`."""

import re

import pyarrow as pa
import pyarrow.compute as pc

# The currencies that a sign may stand for.
_SIGNS = {
    "US$": "USD",
    "R$": "BRL",
    "$": "USD CAD AUD NZD SGD HKD MXN ARS CLP COP TWD",
    "€": "EUR",
    "£": "GBP",
    "¥": "JPY CNY",
    "₹": "INR",
    "₩": "KRW",
    "₽": "RUB",
    "₺": "TRY",
    "zł": "PLN",
    "Kč": "CZK",
    "kr": "SEK NOK DKK ISK",
}
_CODES = sorted({*" ".join(_SIGNS.values()).split(), "CHF", "ZAR", "HUF"})
_WORDS = {"EUR": "EURO", "USD": "USDOLLAR"}
_ANY = "|".join(map(re.escape, [*_CODES, *_SIGNS]))
_BESIDE = rf"^([-+(]?) *(?:{_ANY}) *([-+(]? *[\d.,].*)$|^(.*[\d.,)-]) *(?:{_ANY})(\)|-)?$"
# The accounting format shows zero as a dash.
_ZERO = rf"^(?:(?:{_ANY}) *-|- *(?:{_ANY}))$"


def removed(cells: pa.Array) -> pa.Array:
    cells = pc.replace_substring_regex(cells, _ZERO, "0")
    return pc.replace_substring_regex(cells, _BESIDE, r"\1\2\3\4")


def is_amount(cell: str) -> bool:
    """Whether it is a number with a currency."""
    return bool(re.match(_BESIDE, cell)) and not re.search(r"[^\W\d]", re.sub(_ANY, "", cell))


def written(cells: pa.Array) -> pa.Array:
    """The sign or code in each cell, or null."""
    return pc.struct_field(pc.extract_regex(cells, f"(?P<sign>{_ANY})"), "sign")


def agree(sign: str, unit: str) -> bool:
    """Whether an amount with that sign can be in that unit, which may be such as `kEUR`."""
    codes = _SIGNS.get(sign, sign).split()
    signs = [other for other, meant in _SIGNS.items() if set(meant.split()) & set(codes)]
    names = [*codes, *signs, *(_WORDS[code] for code in codes if code in _WORDS)]
    return any(name.upper() in unit.upper().replace(" ", "") for name in names)
