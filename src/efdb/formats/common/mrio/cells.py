"""The labels and matrices of an input-output table, as the rows that store them."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

import pyarrow as pa

from efdb.errors import InputError
from efdb.settings import Setting

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

    Numbers = NDArray[np.float64]

_RUN_LENGTH = 256
PRICE_SETTINGS = [
    Setting("price_year", None, "The year of the table's money"),
    Setting("price_basis", None, "The kind of its prices", ("basic", "producer", "purchaser")),
]


def price_properties(
    settings: Mapping[str, str], year: int | None, basis: str | None
) -> dict[str, Any]:
    """What the user says of the table's money, or else what the table does."""
    given = settings.get("price_year")
    if given and not (given.isdecimal() and len(given) == 4):
        raise InputError(f"'price_year' is a year such as 2019, not '{given}'.")
    facts = {
        "price_year": int(given) if given else year,
        "price_basis": settings.get("price_basis", basis),
    }
    return {key: value for key, value in facts.items() if value}


def axis_rows(axis: str, names: Sequence[str], **columns: object) -> tuple[str, pa.Table]:
    common = {"axis": [axis] * len(names), "position": range(len(names)), "name": names}
    return "mrio_label", pa.table(common | columns)


def cell_rows(
    matrix: str, rows: list[int], columns: list[int], values: Numbers
) -> tuple[str, pa.Table]:
    """The non-zero cells of a block, in the runs of `core.mrio_cells`."""
    import numpy as np

    is_filled = values != 0
    counts = is_filled.sum(axis=1)
    ends = counts.cumsum()
    runs = [
        (row, start)
        for row, end, count in zip(rows, ends, counts, strict=True)
        for start in range(end - count, end, _RUN_LENGTH)
    ]
    offsets = pa.array([*(start for _, start in runs), counts.sum()], pa.int32())
    positions = np.broadcast_to(np.array(columns, np.uint16), values.shape)
    return "mrio_cells", pa.table(
        {
            "matrix": pa.repeat(matrix, len(runs)),
            "row_position": pa.array([row for row, _ in runs], pa.int32()),
            "column_positions": pa.ListArray.from_arrays(offsets, positions[is_filled]),
            "cells": pa.ListArray.from_arrays(offsets, values[is_filled]),
        }
    )
