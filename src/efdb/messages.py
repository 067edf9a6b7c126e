"""Warnings, notes and progress. They go through the `efdb` logger, which the CLI displays."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass

LOGGER = logging.getLogger("efdb")


@dataclass(frozen=True)
class Caveat:
    """A message about a result. `topic` stands for it where there is no room, and `effect` is the
    share of the result's scores that it could change; None if that is not known."""

    message: str
    is_warning: bool
    topic: str | None = None
    effect: float | None = None

    def tell(self) -> None:
        LOGGER.log(logging.WARNING if self.is_warning else logging.INFO, self.message)


_GATHERED: ContextVar[list[Caveat] | None] = ContextVar("gathered", default=None)


@contextmanager
def gathering() -> Iterator[list[Caveat]]:
    """Lists the block's warnings. A message with a topic is the caller's to tell."""
    gathered: list[Caveat] = []
    token = _GATHERED.set(gathered)
    try:
        yield gathered
    finally:
        _GATHERED.reset(token)


_HEARD: ContextVar[set[str] | None] = ContextVar("heard", default=None)
_IS_SILENT = ContextVar("is_silent", default=False)


@contextmanager
def each_once() -> Iterator[None]:
    """For work in blocks, each of which may have the same to say."""
    token = _HEARD.set(set())
    try:
        yield
    finally:
        _HEARD.reset(token)


@contextmanager
def silenced() -> Iterator[None]:
    """For a trial of work that is then done in earnest."""
    token = _IS_SILENT.set(True)
    try:
        yield
    finally:
        _IS_SILENT.reset(token)


def _say(caveat: Caveat) -> None:
    heard = _HEARD.get()
    if _IS_SILENT.get() or caveat.message in (heard or ()):
        return
    if heard is not None:
        heard.add(caveat.message)
    gathered = _GATHERED.get()
    if gathered is not None and (caveat.is_warning or caveat.topic):
        gathered.append(caveat)
    if gathered is None or not caveat.topic:
        caveat.tell()


def warn(message: str, topic: str | None = None, effect: float | None = None) -> None:
    """Something that the user should know before trusting the result."""
    _say(Caveat(message, True, topic, effect))


def note(message: str, topic: str | None = None, effect: float | None = None) -> None:
    """A choice that was made, or a file that was written."""
    _say(Caveat(message, False, topic, effect))


def progress(message: str) -> None:
    """What long work is doing now. Shown on a terminal only."""
    LOGGER.debug(message)


def counted(number: int, noun: str) -> str:
    """`1 flow`, `2,000 activities`."""
    if number != 1:
        if noun.endswith("y"):
            noun = noun[:-1] + "ie"
        noun += "es" if noun.endswith(("ch", "x", "s")) else "s"
    return f"{number:,} {noun}"
