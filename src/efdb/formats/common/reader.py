"""What a format must provide to be ingested."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from efdb.settings import Setting
from efdb.storage.parsed import Parsed
from efdb.tables.columns import Column
from efdb.tables.source import Source


@dataclass(frozen=True)
class Reader:
    """`detect` must be quick and must not raise on other formats' files.

    A table format gives its `columns`. They then serve as `detect` unless one is given, and a
    file that no reader detects is told which columns it lacks for the nearest format.
    `read` finds the resolved `settings` in `source.options.settings`, and the files that they
    name in `source.companions`. A fallback is tried after all other readers. One that `streams`
    is known by the `opening` of a large file, and reads it without asking for its `data`.
    """

    format: str
    kind: str
    description: str
    read: Callable[[Source], Parsed]
    detect: Callable[[Source], bool] | None = None
    columns: Sequence[Column] = ()
    settings: Sequence[Setting] = ()
    is_fallback: bool = False
    streams: bool = False

    def detects(self, source: Source) -> bool:
        return self.detect(source) if self.detect else source.has(self.columns)
