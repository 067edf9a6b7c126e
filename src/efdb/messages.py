"""Warnings, notes and progress. They go through the `efdb` logger, which the CLI displays."""

import logging

LOGGER = logging.getLogger("efdb")


def warn(message: str) -> None:
    """Something that the user should know before trusting the result."""
    LOGGER.warning(message)


def note(message: str) -> None:
    """A choice that was made, or a file that was written."""
    LOGGER.info(message)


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
