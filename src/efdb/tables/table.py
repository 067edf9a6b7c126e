"""Rows under a header, as trimmed text, with errors that name the row and column."""

from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import cached_property, reduce
from typing import NoReturn

import pyarrow as pa
import pyarrow.compute as pc

from efdb.errors import InputError, some
from efdb.messages import warn
from efdb.tables import currencies, limits, numbers, values
from efdb.tables.columns import Column, fold_header, locate
from efdb.tables.formula_guard import GUARDED

# A column by its key, or by its index in the header.
Key = str | int

_TRUE, _FALSE = ["1", "1.0", "true", "yes", "y", "x"], ["0", "0.0", "false", "no", "n"]


class Table:
    """Blank rows are left out, and a blank cell is null. A column that is absent is all null."""

    def __init__(
        self,
        label: str,
        header: Sequence[str],
        cells: Sequence[pa.Array],
        columns: Sequence[Column],
        first_row: int,
        decimal: str | None = None,
        delimiter: str | None = None,
    ) -> None:
        self.label = label
        self.header = [*header, *[""] * (len(cells) - len(header))]
        self._decimal, self._delimiter = decimal, delimiter
        with ThreadPoolExecutor(pa.cpu_count()) as pool:
            self._cells = list(pool.map(values.texts, cells))
        self._row_numbers = pa.arange(first_row, first_row + len(cells[0]))
        if delimiter:
            self.header = _unguarded(pa.array(self.header, pa.string())).to_pylist()
            self._cells = [_unguarded(column) for column in self._cells]
        self._indexes = locate(columns, self.header)
        self.columns = [column for column in columns if column.key in self._indexes]
        self.required_indexes = [self._indexes[c.key] for c in self.columns if c.required]
        self.takes_currencies = False  # whether the reader makes a currency the row's unit
        self.shift = 0  # in a block of a larger file, what to add to the row numbers
        # Cells that a merged cell has filled, as row numbers by column index.
        self.merged_rows: dict[int, list[int]] = {}
        self.keep(reduce(pc.or_, map(pc.is_valid, self._cells)))
        self._refuse_repeated_headers()
        for index, column in enumerate(self._cells):
            is_huge = pc.greater(pc.binary_length(column), limits.MAX_CELL_CHARACTERS)
            self.refuse(
                is_huge, index, f"is over the limit of {limits.MAX_CELL_CHARACTERS:,} bytes"
            )

    def __len__(self) -> int:
        return len(self._row_numbers)

    def __contains__(self, key: str) -> bool:
        return key in self._indexes

    @property
    def row_numbers(self) -> pa.Array:
        """As a spreadsheet shows them."""
        return self._row_numbers

    def keep(self, is_kept: pa.Array) -> None:
        if not pc.all(is_kept).as_py():
            self._cells = [column.filter(is_kept) for column in self._cells]
            self._row_numbers = self._row_numbers.filter(is_kept)

    def supply(self, key: str, text: str) -> None:
        """Adds a column that the file lacks, with one text in all rows."""
        self._indexes[key] = len(self._cells)
        self.header.append(key)
        self._cells.append(pa.repeat(text, len(self)))

    def index(self, key: Key) -> int:
        return key if isinstance(key, int) else self._indexes[key]

    def other_indexes(self) -> list[int]:
        """The columns that were not asked for, but for those with neither header nor content."""
        return [
            index
            for index, column in enumerate(self._cells)
            if index not in self._indexes.values()
            and (self.header[index] or column.null_count < len(column))
        ]

    def text(self, key: Key, *, required: bool = False) -> pa.Array:
        if isinstance(key, str) and key not in self:
            return pa.nulls(len(self), pa.string())
        cells = self._cells[self.index(key)]
        if required:
            self.refuse(pc.is_null(cells), key, "needs a value")
        return cells

    def ids(self, key: Key, *, required: bool = False) -> pa.Array:
        """Text, with UUIDs in lower case and without braces."""
        return values.identifiers(self.text(key, required=required))

    def booleans(self, key: Key) -> pa.Array:
        cells = pc.utf8_lower(self.text(key))
        is_true = pc.is_in(cells, pa.array(_TRUE))
        is_known = pc.or_(is_true, pc.is_in(cells, pa.array(_FALSE)))
        self.refuse(pc.and_not(pc.is_valid(cells), is_known), key, "is not 1, 0, true or false")
        return pc.if_else(is_known, is_true, None)

    def numbers(self, key: Key, *, required: bool = False, blank: Sequence[str] = ()) -> pa.Array:
        """Finite doubles. The texts in `blank` count as no value, in any letter case."""
        doubles = self.number_texts(key, required=required, blank=blank).cast(pa.float64())
        self.refuse(pc.invert(pc.is_finite(doubles)), key, "is too large a number")
        return doubles

    def number_texts(
        self, key: Key, *, required: bool = False, blank: Sequence[str] = ()
    ) -> pa.Array:
        """The checked numbers as text with a decimal point, their digits as written."""
        cells = self.text(key, required=required)
        if blank:
            is_blank = pc.is_in(pc.utf8_lower(cells), pa.array([word.lower() for word in blank]))
            cells = pc.if_else(is_blank, None, cells)
        if cells.null_count == len(cells):
            return cells
        self._report_merged(key)
        is_point_certain = self._delimiter is None or self._decimal == "."
        if is_point_certain and numbers.are_plain(cells):
            return cells
        written, cells = cells, numbers.tidy(cells)
        if cells is not written:
            self._check_currency(written, key)
        if self._delimiter is None:
            # The real numbers of a sheet or frame come with a point, whatever its text cells use.
            is_plain = pc.and_not(numbers.is_number(cells, "."), pc.match_substring(cells, ","))
            rest = self._with_point(pc.if_else(is_plain, None, cells), key)
            return pc.if_else(is_plain, numbers.with_point(cells, "."), rest)
        return self._with_point(cells, key)

    def mark_used(self, key: Key) -> str | None:
        """The decimal mark by which a column is read; None if no cell depends on it."""
        written = numbers.tidy(self.text(key))
        first = pc.index(pc.match_substring_regex(written, "[.,]"), True).as_py()
        if first < 0:
            return None
        cell = written.slice(first, 1)
        is_point = numbers.is_number(cell, ".")[0].as_py()
        is_same = is_point and numbers.with_point(cell, ".")[0] == self.number_texts(key)[first]
        return "." if is_same else ","

    def extra(self, indexes: Sequence[int]) -> pa.Array:
        """The cells of those columns as one map a row, from header to text."""
        kind = pa.map_(pa.string(), pa.string())
        if not indexes:
            return pa.nulls(len(self), kind)
        names = [self.header[index] or f"column {index + 1}" for index in indexes]
        rows = zip(*(self._cells[index].to_pylist() for index in indexes), strict=True)
        return pa.array([list(zip(names, row, strict=True)) for row in rows], kind)

    def refuse(self, is_bad: pa.Array, key: Key, problem: str) -> None:
        """Fail at the first bad row. `problem` goes on from the cell's text: "is not a unit"."""
        if pc.any(is_bad).as_py():
            self.fail(pc.index(pc.fill_null(is_bad, False), True).as_py(), key, problem)

    def require_rows(self) -> None:
        if not len(self):
            raise InputError(f"{self.label} has a header but no rows.")

    def fail(self, row_index: int, key: Key, problem: str) -> NoReturn:
        raise cell_error(self.place(row_index, key), self.text(key)[row_index].as_py(), problem)

    def place(self, row_index: int, key: Key | None = None) -> str:
        place = f"{self.label}, row {self._row_numbers[row_index].as_py()}"
        if key is None or (isinstance(key, str) and key not in self):
            return place
        return f"{place}, column {self.title(key)}"

    def title(self, key: Key) -> str:
        index = self.index(key)
        return repr(self.header[index]) if self.header[index] else str(index + 1)

    def _report_merged(self, key: Key) -> None:
        is_amount = any(column.is_amount and column.key == key for column in self.columns)
        if is_amount and (rows := self.merged_rows.pop(self.index(key), None)):
            warn(
                f"{self.label}, column '{self.header[self.index(key)]}': a merged cell gives its"
                f" amount again to row {some(rows)}. If it is meant once, unmerge it."
            )

    def _check_currency(self, cells: pa.Array, key: Key) -> None:
        """An amount's currency must be its unit. Without a unit, a column has one currency."""
        signs = currencies.written(cells)
        if signs.null_count == len(signs):
            return
        is_amount = any(column.is_amount and column.key == key for column in self.columns)
        first = signs.drop_null()[0]
        units = self.text("unit") if is_amount else pa.nulls(len(self), pa.string())
        pairs = pa.table({"sign": signs, "unit": units, "row": pa.arange(0, len(self))})
        distinct = pairs.filter(signs.is_valid()).group_by(["sign", "unit"])
        for pair in distinct.aggregate([("row", "min")]).sort_by("row_min").to_pylist():
            sign, unit, row = pair["sign"], pair["unit"], pair["row_min"]
            if unit and not currencies.agree(sign, unit):
                self.fail(row, key, f"is in {sign}, but its unit is {unit}. Make them agree")
            if not (unit or (is_amount and self.takes_currencies)) and not currencies.agree(
                sign, str(first)
            ):
                self.fail(row, key, f"is in {sign}, and an earlier row in {first}. Convert one")

    def _with_point(self, cells: pa.Array, key: Key) -> pa.Array:
        is_number = pc.or_(numbers.is_number(cells, "."), numbers.is_number(cells, ","))
        self.refuse(pc.invert(is_number), key, "is not a number. Correct or clear it")
        mark = self._decimal or self._decimal_mark(cells, key)
        self.refuse(
            pc.invert(numbers.is_number(cells, mark)),
            key,
            f"does not fit the decimal mark '{mark}' of the other numbers. Use one mark throughout",
        )
        return numbers.with_point(cells, mark)

    def _decimal_mark(self, cells: pa.Array, key: Key) -> str:
        if own := numbers.marks_shown([cells]):
            return "." if "." in own else ","
        is_open = pc.match_substring_regex(cells, numbers.TWO_READINGS)
        if not pc.any(is_open).as_py():
            return "."
        if len(self._marks_in_file) == 1:
            return next(iter(self._marks_in_file))
        advice = "could have a decimal mark or a mark between thousands"
        self.refuse(
            pc.and_(is_open, pc.match_substring(cells, ",")),
            key,
            f"{advice}. Say which is the decimal mark with --decimal",
        )
        if self._delimiter == ";":
            place = self.place(pc.index(is_open, True).as_py(), key)
            warn(
                f"{place}: the point was read as a decimal mark. If it is none, pass --decimal ','."
            )
        return "."

    @cached_property
    def _marks_in_file(self) -> set[str]:
        return numbers.marks_shown(self._cells)

    def _refuse_repeated_headers(self) -> None:
        asked_for = {fold_header(self.header[index]) for index in self._indexes.values()}
        seen: set[str] = set()
        for name in filter(None, self.header):
            identity = fold_header(name) if fold_header(name) in asked_for else name
            if identity in seen:
                raise InputError(
                    f"{self.label} has the column '{name}' twice. Rename or remove one."
                )
            seen.add(identity)


def cell_error(place: str, cell: str | None, problem: str) -> InputError:
    return InputError(f"{place}: {'the cell' if cell is None else repr(cell[:60])} {problem}.")


def _unguarded(cells: pa.Array) -> pa.Array:
    if pc.any(pc.starts_with(cells, "'")).as_py():
        return pc.replace_substring_regex(cells, GUARDED, r"\1")
    return cells
