"""Keeps imports from costing more than the work: most commands are shorter than `import pandas`."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress


class _NoPandas:
    def find_spec(self, name: str, *_: object) -> None:
        if name == "pandas":
            raise ModuleNotFoundError("efdb.imports.allow_pandas() has not been called", name=name)


_NO_PANDAS = _NoPandas()


@contextmanager
def hiding_pandas() -> Iterator[None]:
    """pyarrow and DuckDB import pandas just to ask whether a list is a Series, and do as well
    without. Only for the command line, which is never handed a frame."""
    sys.meta_path.insert(0, _NO_PANDAS)
    try:
        yield
    finally:
        allow_pandas()


def allow_pandas() -> None:
    with suppress(ValueError):
        sys.meta_path.remove(_NO_PANDAS)
