"""Which units are money, and the tables that bring money from one currency and year to another."""

from __future__ import annotations

import csv
from dataclasses import dataclass
from functools import cache
from typing import TYPE_CHECKING

from efdb import bundled
from efdb.tables.countries import typed_country

if TYPE_CHECKING:
    import pyarrow as pa

_SIGNS = {"R$": "BRL", "₹": "INR", "₩": "KRW", "₽": "RUB", "₺": "TRY", "zł": "PLN", "Kč": "CZK"}


@dataclass(frozen=True)
class Money:
    """Rows for the tables `exchange_rate` and `price_level`. Rates change by `step` at most."""

    rates: pa.Table | None = None
    step: str | None = None
    levels: pa.Table | None = None


def currency_code(unit: str) -> str | None:
    """The ISO code that a unit is, or that its sign can only be."""
    if unit in _SIGNS or unit.upper() in _issuers().values():
        return _SIGNS.get(unit, unit.upper())
    if len(unit) != 3 or not unit.isupper():
        return None
    import pycountry

    return unit if pycountry.currencies.get(alpha_3=unit) else None


def currency_of(place: str) -> str | None:
    """The currency of a country or area that has its own."""
    issuers = _issuers()
    return issuers.get(place.upper()) or issuers.get(typed_country(place) or "")


@cache
def _issuers() -> dict[str, str]:
    text = (bundled.DATA / "ledger" / "currency.csv").read_text(encoding="utf-8")
    rows = csv.DictReader(line for line in text.splitlines() if not line.startswith("#"))
    return {row["issuer"].upper(): row["currency"] for row in rows}
