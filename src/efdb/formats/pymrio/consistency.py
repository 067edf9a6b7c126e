"""Whether the files of a table agree: x with its sales, A with Z, and S with F."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from efdb.errors import InputError, some
from efdb.formats.pymrio.axis import Axis
from efdb.formats.pymrio.layout import Folder
from efdb.formats.pymrio.matrix_file import Label
from efdb.messages import counted

if TYPE_CHECKING:
    from efdb.formats.common.mrio.cells import Numbers

# Published tables are rounded.
_TOLERANCE, _NEGLIGIBLE = 0.01, 1e-6
# Comparing all of a table as large as EXIOBASE would double the time to read it.
_MOST_CELLS = 2_000_000


def unbalanced(label: str, sectors: Axis, output: Numbers, sales: Numbers) -> Iterator[str]:
    gaps = abs(output - sales)
    is_off = gaps > _TOLERANCE * abs(output) + _NEGLIGIBLE * abs(output).mean()
    if cases := [
        f"'{' / '.join(sectors.labels[at])}' sells {sales[at]:.6g} where x says {output[at]:.6g}"
        for at in (-gaps).argsort()[: is_off.sum()]
    ]:
        yield (
            f"{label}: Z and Y do not add up to x for {counted(len(cases), 'sector')}, so totals"
            f" differ from what the table emits: {some(cases, 3)}. x is used; without its file,"
            " output is the sum of the sales."
        )


class Comparison:
    """Keeps the first rows of a matrix of totals, to compare with the coefficients beside it."""

    def __init__(self, folder: Folder, totals: str, coefficients: str, sectors: Axis) -> None:
        self._folder, self._keys, self._sectors = folder, (totals, coefficients), sectors
        has_both = folder.has(totals) and folder.has(coefficients)
        self._room = _MOST_CELLS // len(sectors) if has_both else 0
        self._rows: dict[Label, Numbers] = {}

    def keep(self, labels: Sequence[Label], columns: list[int], values: Numbers) -> None:
        for label, row in zip(labels[: self._room - len(self._rows)], values, strict=False):
            self._rows[label] = row.copy()
            self._rows[label][columns] = row

    def doubts(self, output: Numbers) -> Iterator[str]:
        totals, coefficients = self._keys
        try:
            case = next(self._differences(output), None) if self._rows else None
        except InputError:
            case = "its file has other labels, or cannot be read"
        if case:
            yield (
                f"{self._folder.label}: {coefficients} contradicts {totals} / x: {case}. {totals}"
                " is"
                f" used; to use {coefficients}, remove the file of {totals}."
            )

    def _differences(self, output: Numbers) -> Iterator[str]:
        file, seen = self._folder.open(self._keys[1]), 0
        columns = self._sectors.align(file.columns, f"The columns of {file.label}")
        for block in file.blocks():
            for label, stated in zip(block.labels, block.values, strict=True):
                at = self._sectors.find(label)
                row = self._rows.get(label if at is None else self._sectors.labels[at])
                if row is None:
                    continue
                own, size = row[columns], output[columns]
                slack = _TOLERANCE * abs(own) + _NEGLIGIBLE * abs(own).max()
                if (is_off := (abs(stated * size - own) > slack) & (size != 0)).any():
                    place = int(is_off.argmax())
                    yield (
                        f"'{' / '.join(label)}' is {stated[place]:.6g} per unit of"
                        f" '{' / '.join(file.columns[place])}', not {own[place] / size[place]:.6g}"
                    )
            if (seen := seen + len(block.labels)) >= len(self._rows):
                return
