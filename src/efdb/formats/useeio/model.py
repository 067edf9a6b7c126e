"""The files of a USEEIO model: lists of sectors, flows and indicators, and their matrices."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from efdb.errors import InputError, some
from efdb.tables.source import Source

if TYPE_CHECKING:
    from efdb.formats.common.mrio.cells import Numbers


def find_root(source: Source) -> list[str]:
    """The folders that hold a model, each with its slash."""
    names = source.archive.names if source.archive else []
    roots = [name.removesuffix("sectors.json") for name in names if name.endswith("sectors.json")]
    return [root for root in roots if any(name.startswith(f"{root}matrix/") for name in names)]


class Model:
    def __init__(self, source: Source) -> None:
        self._source, self.label = source, source.label
        if len(roots := find_root(source)) != 1:
            raise InputError(
                f"{source.label} holds several models: {some(roots)}. Ingest the folder of one."
                if roots
                else f"{source.label} lacks sectors.json, or the folder matrix beside it."
            )
        self.root = roots[0]
        self.sectors, self.indicators = (self._list(k, "name") for k in ("sectors", "indicators"))
        self.flows = self._list("flows", "id") if self._has("flows") or self.has("B") else []

    def has(self, matrix: str) -> bool:
        return self._has(f"matrix/{matrix}")

    def matrix(self, name: str, rows: int | None = None, columns: int | None = None) -> Numbers:
        import numpy as np

        label = f"{self.label}: the matrix {name}"
        try:
            values = np.array(self._json(f"matrix/{name}"), float)
        except (TypeError, ValueError):
            raise InputError(f"{label} is not a list of equally long rows of numbers.") from None
        values = values[:, None] if values.ndim == 1 else values
        if values.ndim != 2 or not np.isfinite(values).all():
            raise InputError(f"{label} has a cell that is no number. Write 0 if it is zero.")
        if values.shape != (wanted := (rows or len(values), columns or values.shape[1])):
            raise InputError(
                "{} has {} rows and {} columns, where the model's lists call for {} and {}.".format(
                    label, *values.shape, *wanted
                )
            )
        return values

    def _has(self, name: str) -> bool:
        return bool(
            self._source.archive and f"{self.root}{name}.json" in self._source.archive.names
        )

    def _json(self, name: str) -> Any:
        return self._source.member(f"{self.root}{name}.json").json()

    def _list(self, name: str, needed: str) -> list[dict[str, Any]]:
        """In the order of the matrices."""
        entries = self._json(name)
        try:
            by_index = {each["index"]: each for each in entries if each["id"] and each[needed]}
            return [by_index[index] for index in range(max(len(entries), 1))]
        except (KeyError, TypeError):
            raise InputError(
                f"{self.label}: each entry of {name}.json needs an id, a name and its own index,"
                " counted from 0."
            ) from None
