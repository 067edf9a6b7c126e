"""What can go wrong. Each message is a sentence for the user that says what to do."""

from collections.abc import Iterable
from difflib import get_close_matches


class EfdbError(Exception):
    """Base of every error that efdb raises on purpose."""


class InputError(EfdbError):
    """A file, table, query or option cannot be used as given."""


class UnknownNameError(EfdbError):
    """The workspace has nothing of that name."""


class NameTakenError(EfdbError):
    """The workspace already has a dataset of that name."""


class WorkspaceError(EfdbError):
    """The workspace file cannot be opened or written."""


class OutputError(EfdbError):
    """An export cannot be written."""


def suggestion(word: str, choices: Iterable[str]) -> str:
    """A sentence, with a leading space, that offers the nearest choice or else lists them."""
    by_folded = {choice.casefold(): choice for choice in choices}
    if near := get_close_matches(word.casefold(), by_folded, n=1):
        return f" Did you mean '{by_folded[near[0]]}'?"
    return f" Choose from: {some(sorted(by_folded.values()), 12)}." if by_folded else ""


def some(items: Iterable[object], limit: int = 5) -> str:
    """The first few items, and how many more there are."""
    words = [str(item) for item in items]
    rest = f" and {len(words) - limit:,} more" if len(words) > limit else ""
    return ", ".join(words[:limit]) + rest
