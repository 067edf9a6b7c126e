"""The bundled table from merchant category codes to NAICS."""

import csv
from functools import cache
from typing import NamedTuple

from efdb import bundled
from efdb.ledger.accounts import Concordance, Part

NAME = "mcc"


class Category(NamedTuple):
    codes: range
    names: list[str]
    naics: list[str]


@cache
def categories() -> list[Category]:
    text = (bundled.DATA / "ledger" / "merchant_category.csv").read_text(encoding="utf-8")
    rows = csv.DictReader(line for line in text.splitlines() if not line.startswith("#"))
    return [
        Category(
            range(int(row["mcc"][:4]), int(row["mcc"][-4:]) + 1),
            row["merchant"].split("; "),
            row["naics"].split(),
        )
        for row in rows
    ]


def concordance() -> Concordance:
    """A spreadsheet drops the leading zero of a code."""
    parts = {
        key: [Part(item, 1 / len(category.naics)) for item in category.naics]
        for category in categories()
        for code in category.codes
        for key in (str(code), f"{code:04}")
    }
    return Concordance(parts, has_parents=False)
