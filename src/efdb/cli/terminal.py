"""Warnings, notes and progress on standard error."""

import logging
import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from efdb.messages import LOGGER

_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")


def printable(text: str) -> str:
    """Without the control characters by which a file could steer the terminal."""
    return _CONTROL.sub("?", text)


class _Display(logging.Handler):
    status: Any = None

    def emit(self, record: logging.LogRecord) -> None:
        message = printable(record.getMessage())
        if record.levelno > logging.DEBUG:
            self.end_progress()
            print("warning: " * (record.levelno > logging.INFO) + message, file=sys.stderr)
        elif sys.stderr.isatty():
            from rich.console import Console
            from rich.text import Text

            if self.status is None:
                self.status = Console(stderr=True).status("")
                self.status.start()
            self.status.update(Text(message))

    def end_progress(self) -> None:
        if self.status is not None:
            self.status.stop()
            self.status = None


_DISPLAY = _Display()
end_progress = _DISPLAY.end_progress


@contextmanager
def showing_messages() -> Iterator[None]:
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="backslashreplace")
    level = LOGGER.level
    LOGGER.setLevel(logging.DEBUG)
    LOGGER.addHandler(_DISPLAY)
    try:
        yield
    finally:
        end_progress()
        LOGGER.removeHandler(_DISPLAY)
        LOGGER.setLevel(level)
