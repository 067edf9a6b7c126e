"""A column of Python values that takes four or eight bytes a row, however long its texts."""

from array import array
from collections.abc import Iterable, Iterator
from itertools import repeat
from math import nan
from typing import Any

import pyarrow as pa
import pyarrow.compute as pc


def row_list(rows: Iterable[int] = ()) -> "array[int]":
    return array("i", rows)


def raw(values: pa.Array) -> memoryview:
    """The bytes of numbers without nulls."""
    width = values.type.byte_width
    content = memoryview(values.buffers()[1] or b"").cast("B")
    return content[values.offset * width : (values.offset + len(values)) * width]


class Cells:
    """Each row has the number of its value. Rows that are added together share their values."""

    def __init__(self) -> None:
        self._values: list[Any] = [None]
        self._codes = row_list()

    def extend(self, cells: pa.Array) -> None:
        encoded = cells.dictionary_encode()
        codes = pc.add(encoded.indices, len(self._values)).fill_null(0).cast(pa.int32())
        self._codes.frombytes(raw(codes))
        self._values += encoded.dictionary.to_pylist()

    def pad(self, length: int) -> None:
        self._codes.extend(repeat(0, length - len(self._codes)))

    def __getitem__(self, row: int) -> Any:
        return self._values[self._codes[row]]

    def __setitem__(self, row: int, value: Any) -> None:
        if value != self._values[-1]:
            self._values.append(value)
        self._codes[row] = len(self._values) - 1

    def __iter__(self) -> Iterator[Any]:
        return map(self._values.__getitem__, self._codes)


class Amounts(Cells):
    """Finite numbers, which seldom repeat."""

    def __init__(self) -> None:
        self._numbers = array("d")

    def extend(self, cells: pa.Array) -> None:
        self._numbers.frombytes(raw(cells.fill_null(nan)))

    def pad(self, length: int) -> None:
        self._numbers.extend(repeat(nan, length - len(self._numbers)))

    def __getitem__(self, row: int) -> float | None:
        number = self._numbers[row]
        return number if number == number else None

    def __iter__(self) -> Iterator[float | None]:
        return map(self.__getitem__, range(len(self._numbers)))
