"""An accounts table with guesses for the names that a ledger has and no result does."""

import math
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cache
from typing import Any, NamedTuple

from efdb.ledger import merchants
from efdb.ledger.accounts import Accounts, is_code, name_key

COLUMNS = (
    *("account", "item", "weight", "title", "likeness", "going_by"),
    *("booked", "booked_in", "transactions", "second_choice", "third_choice"),
)
_FILLERS = {
    "and",
    "or",
    "of",
    "the",
    "for",
    "not",
    "elsewhere",
    "classified",
    "nec",
    "def",
    "default",
}
_LEAST_LIKENESS, _MOST_ACCOUNTS = 0.4, 5000
# A shop's name is also that of a retail sector, whose factor covers only its margin.
_MERCHANT_BONUS = 1.25


class Guess(NamedTuple):
    text: str
    items: tuple[str, ...]
    is_merchant: bool


class Suggestions:
    """`titles` has each item's name or title. `start` is the first concordance after accounts."""

    def __init__(self, titles: dict[str, str], accounts: Accounts, start: int) -> None:
        self._titles = titles
        self._guesses = [Guess(title, (item,), False) for item, title in titles.items()]
        self._by_code: dict[int, Guess] = {}
        for category in merchants.categories():
            known = (
                n for n in category.naics if accounts.is_scored(accounts.resolve(n, start=start))
            )
            if items := tuple(known):
                self._guesses += [Guess(name, items, True) for name in category.names]
                self._by_code |= dict.fromkeys(category.codes, self._guesses[-len(category.names)])
        self._holders: dict[str, set[int]] = defaultdict(set)
        for number, guess in enumerate(self._guesses):
            for word in _words(guess.text):
                self._holders[word].add(number)
        self._by_opening = defaultdict(list)
        for word in self._holders:
            self._by_opening[word[:3]].append(word)
        self._like = cache(self._words_like)

    def rows(self, unknown: Sequence[tuple[Any, ...]]) -> Iterator[dict[str, Any]]:
        """The items of one account share it equally. Without a fair guess, the item is blank."""
        codes = [name for name, *_ in unknown if name.isdecimal() and int(name) in self._by_code]
        are_merchants = len(codes) >= 0.8 * len(unknown)
        for place, (account, transactions, amount, unit) in enumerate(unknown):
            if are_merchants and account in codes:
                ranked = [(1.0, self._by_code[int(account)])]
            else:
                ranked = self._ranked(account) if place < _MOST_ACCOUNTS else []
            row = {
                "account": account,
                "booked": amount,
                "booked_in": unit,
                "transactions": transactions,
            }
            likeness, best = (
                ranked.pop(0) if ranked and ranked[0][0] >= _LEAST_LIKENESS else (0, None)
            )
            others = ("; ".join(map(self._label, guess.items)) for _, guess in ranked)
            row |= dict(zip(COLUMNS[-2:], others, strict=False))
            if best is None:
                yield row
                continue
            source = "the merchant category" if best.is_merchant else "the title"
            row |= {"likeness": round(min(likeness, 1), 2), "going_by": f"{source} '{best.text}'"}
            for item in best.items:
                yield row | {
                    "item": item,
                    "weight": 1 / len(best.items),
                    "title": self._titles.get(item),
                }

    def _label(self, item: str) -> str:
        title = self._titles.get(item, item)
        return item if title == item else f"{item} {title}"

    def _ranked(self, account: str) -> list[tuple[float, Guess]]:
        """By how much of the account's words a guess has, and less so by how much of its own."""
        if is_code(key := name_key(account)):
            children = tuple(item for item in self._titles if name_key(item).startswith(key))
            return (
                [(1.0, Guess(f"{account}...", children, False))] if 0 < len(children) <= 30 else []
            )
        found: dict[int, float] = defaultdict(float)
        met: dict[int, set[str]] = defaultdict(set)
        whole = 0.0
        for word in _words(account):
            fits: dict[int, tuple[float, str]] = {}
            for fit, other in self._like(word):
                fits |= dict.fromkeys(self._holders[other], (fit, other))
            whole += (rarity := self._rarity(len(fits) or len(self._guesses) // 50 + 1))
            for number, (fit, other) in fits.items():
                found[number] += rarity * fit
                met[number].add(other)
        best: dict[tuple[str, ...], tuple[float, Guess]] = {}
        for number, weight in sorted(found.items(), key=lambda pair: (-pair[1], pair[0]))[:200]:
            guess = self._guesses[number]
            own = {word: self._rarity(len(self._holders[word])) for word in _words(guess.text)}
            precision = sum(own[word] for word in met[number]) / sum(own.values())
            likeness = weight / whole * (0.6 + 0.4 * precision)
            likeness *= _MERCHANT_BONUS if guess.is_merchant else 1
            best[guess.items] = max(best.get(guess.items, (0.0, guess)), (likeness, guess))
        return sorted(best.values(), reverse=True)[:3]

    def _rarity(self, holders: int) -> float:
        return math.log(1 + len(self._guesses) / holders)

    def _words_like(self, word: str) -> list[tuple[float, str]]:
        """The same word, and those that it cuts short or drops letters of; the best last."""
        skeleton = re.compile(".*".join(map(re.escape, word)))
        fits = (
            (1.0 if other == word else 0.9 if other.startswith(word) else 0.7, other)
            for other in self._by_opening.get(word[:3], ())
            if other == word
            or (len(word) > 2 and skeleton.match(other))
            or _is_respelt(word, other)
        )
        return sorted(fits)


def _is_respelt(word: str, other: str) -> bool:
    """Such as speciality and specialty, or programming and programme."""
    shared = min(len(word), len(other)) - 2
    return shared >= 5 and word[:shared] == other[:shared]


@cache
def _words(text: str) -> tuple[str, ...]:
    text = re.sub(r"\(except [^)]*\)", "", text.lower()).replace("'", "").replace("’", "")
    words = (word for word in re.findall(r"[^\W\d_]+", text) if word not in _FILLERS)
    singular = (re.sub(r"(?<=..[^s])s$", "", re.sub(r"ies$", "y", word)) for word in words)
    return tuple(dict.fromkeys("store" if word == "shop" else word for word in singular))
