"""From the names in a ledger to the items of the results, through accounts and concordances."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any
from unicodedata import normalize

from efdb.errors import some
from efdb.messages import warn

_CODE = re.compile(r"[a-z]{0,3}[ ._/-]?\d[\w ._/-]*")
_SHORTEST_PARENT, _LONGEST_CODE = 2, 20


@dataclass(frozen=True)
class Part:
    """An item that an account stands for. The parts of one `alternative` share its amount."""

    item: str
    weight: float = 1.0
    alternative: int = 0
    location: str | None = None
    unit: str | None = None
    factor: float | None = None
    item_unit: str | None = None
    year: int | None = None
    margin: float | None = None
    margin_item: str | None = None
    parent: str | None = None


@dataclass(frozen=True)
class Concordance:
    """By `name_key`. `rows` are those of its file, for a table that is written again."""

    parts: Mapping[str, Sequence[Part]]
    has_parents: bool = True
    rows: Sequence[Mapping[str, Any]] = field(default_factory=list)


@dataclass(frozen=True)
class Known:
    """The names of the results' items, by `name_key`."""

    items: frozenset[str]
    codes: frozenset[str]
    at_purchaser_price: frozenset[str]


def name_key(name: str) -> str:
    return normalize("NFC", name).replace("\N{NO-BREAK SPACE}", " ").strip().lower()


class Accounts:
    """The concordances apply one after the other. A name that one lacks passes on as it is."""

    def __init__(self, chain: Sequence[Concordance], known: Known) -> None:
        self._known = known
        # A table of factors by code has the parents of its codes too.
        self._chain = [*chain, Concordance({code: [Part(code)] for code in known.codes})]

    @property
    def is_empty(self) -> bool:
        return not any(table.parts for table in self._chain)

    @property
    def has_years(self) -> bool:
        return any(part.year for parts in self._chain[0].parts.values() for part in parts)

    def leading_to(self, items: set[str]) -> set[str]:
        """The listed names that stand for any of these."""
        names = {name for table in self._chain[:-1] for name in table.parts} if items else ()
        return {n for n in names if any(name_key(part.item) in items for part in self.resolve(n))}

    def resolve(self, name: str, *, start: int = 0) -> list[Part]:
        parts = [Part(name)]
        for table in self._chain[start:]:
            parts = [each for part in parts for each in self._through(table, part)]
        return parts

    def is_scored(self, parts: Sequence[Part]) -> bool:
        return all(name_key(part.item) in self._known.items for part in parts)

    def rows(self, names: Sequence[str]) -> Iterator[dict[str, Any]]:
        """For the table `account`, of those names that stand for anything but themselves."""
        included = set()
        for name in names:
            if (parts := self.resolve(name)) == [Part(name)]:
                continue
            for part in parts:
                row: dict[str, Any] = vars(part) | {"account": name}
                margin, margin_item = row.pop("margin"), row.pop("margin_item")
                if margin is not None and name_key(part.item) in self._known.at_purchaser_price:
                    included.add(repr(name))
                    margin = None
                yield row | {"producer_share": None if margin is None else 1 - margin}
                if margin and margin_item:
                    yield row | {
                        "item": margin_item,
                        "weight": part.weight * margin,
                        "is_margin": True,
                    }
        if included:
            warn(
                f"The margins of {some(sorted(included))} were not used: the factors include them."
            )

    def _through(self, table: Concordance, part: Part) -> list[Part]:
        key, parent = name_key(part.item), part.parent
        is_last = table is self._chain[-1]
        if is_last and key in self._known.items:
            return [part]
        if key not in table.parts and table.has_parents and key not in self._known.items:
            key = next((code for code in _parents(key) if code in table.parts), key)
            parent = f"'{part.item.strip()}' as '{key}'"
        return [
            replace(
                replace(part, **{k: v for k, v in vars(found).items() if v is not None}),
                weight=part.weight * found.weight,
                parent=parent,
                alternative=part.alternative or found.alternative,
            )
            for found in table.parts.get(key, ())
        ] or [part]


def is_code(key: str) -> bool:
    return (
        len(key) <= _LONGEST_CODE and bool(_CODE.fullmatch(key)) and not re.search("[a-z]{4}", key)
    )


def _parents(key: str) -> Iterator[str]:
    """`01.11.5` has `01.11`, `01.1` and `01`, the nearest first."""
    for end in range(len(key) - 1, _SHORTEST_PARENT - 1, -1) if is_code(key) else ():
        if key[end - 1].isdigit():
            yield key[:end]
