"""The Python API. Each command of the command line is a method of `Workspace`."""

from __future__ import annotations

import os
from typing import TYPE_CHECKING, Any, Literal, overload

from efdb.api.base import PathLike, TableT
from efdb.api.demo import DemoVerbs
from efdb.api.impact import ImpactVerbs
from efdb.api.inventory import InventoryVerbs
from efdb.api.ledger import LedgerVerbs
from efdb.api.review import ReviewVerbs
from efdb.errors import InputError

if TYPE_CHECKING:
    import pandas as pd
    import pyarrow as pa


class Workspace(
    DemoVerbs[TableT],
    ReviewVerbs[TableT],
    InventoryVerbs[TableT],
    ImpactVerbs[TableT],
    LedgerVerbs[TableT],
):
    """One DuckDB file. Get one from `efdb.open`."""

    def __repr__(self) -> str:
        return f"efdb.open({str(self.path)!r})"

    def __enter__(self) -> Workspace[TableT]:
        return self

    def __exit__(self, *exception: object) -> None:
        """Nothing is held open between calls."""


def default_path() -> str:
    return os.environ.get("EFDB_DB") or "efdb.duckdb"


@overload
def open(
    path: PathLike | None = None, *, tables: Literal["pandas"] = "pandas"
) -> Workspace[pd.DataFrame]: ...
@overload
def open(path: PathLike | None = None, *, tables: Literal["arrow"]) -> Workspace[pa.Table]: ...
def open(path: PathLike | None = None, *, tables: str = "pandas") -> Workspace[Any]:
    """The workspace at `path`, else at `$EFDB_DB`, else at `./efdb.duckdb`.

    The file is created by the first call that writes. Methods return pandas DataFrames, or Arrow
    tables with `tables="arrow"`.
    """
    if tables not in ("pandas", "arrow"):
        raise InputError(f"tables is 'pandas' or 'arrow', not '{tables}'.")
    return Workspace(
        os.path.abspath(path or default_path()),  # noqa: PTH100 (a symlink keeps its name)
        lambda rows: rows.df() if tables == "pandas" else rows.to_arrow_table(),
    )
