"""What all verbs share."""

import os
from collections.abc import Callable
from contextlib import AbstractContextManager
from pathlib import Path
from typing import Generic, TypeVar

from duckdb import DuckDBPyRelation

from efdb.storage import connection
from efdb.storage.session import Session

TableT = TypeVar("TableT")
PathLike = str | os.PathLike[str]


class Verbs(Generic[TableT]):
    """Each verb opens the file for one transaction, so no lock is held between calls.

    Verbs import what they need when they run: `efdb list` must not wait for pandas.
    """

    def __init__(self, path: PathLike, fetch: Callable[[DuckDBPyRelation], TableT]) -> None:
        self.path = Path(path)
        self._fetch = fetch

    def _reading(self) -> AbstractContextManager[Session]:
        return connection.reading(self.path)

    def _writing(self) -> AbstractContextManager[Session]:
        return connection.writing(self.path)

    def _table(self, session: Session, query: str, *parameters: object) -> TableT:
        return self._fetch(session.relation(query, *parameters))
