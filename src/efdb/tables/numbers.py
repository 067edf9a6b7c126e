"""Numbers as people write them: decimal marks, thousands, currencies, accountants' negatives.

Every cell of a table, whole or streamed, passes `tidy` and then `with_point`. Documents that
programs write are held to `plain_number`, because their schemas allow no more.
"""

from __future__ import annotations

import math
from collections.abc import Iterable
from typing import TYPE_CHECKING

import pyarrow as pa
import pyarrow.compute as pc

from efdb.tables import currencies

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

_EXPONENT = r"([eE][-+]?\d+)?"
# A number under either mark, and a different one: 1,234 or 1.234.
TWO_READINGS = r"^[-+]?[1-9]\d{0,2}[.,]\d{3}$"
_UNSIGNED = r"([\d.,](?:[\d.,' ]*[\d.,])?(?:[eE][-+]?\d+)?)"
_NEGATIVE = rf"^(?:\( *{_UNSIGNED} *\)|{_UNSIGNED} ?-|- +{_UNSIGNED})$"


def _pattern(mark: str) -> str:
    groups = "[, ']" if mark == "." else "[. ']"
    lakhs = r"|[1-9]\d?(,\d\d)+,\d{3}" if mark == "." else ""
    whole = rf"(\d+|[1-9]\d{{0,2}}({groups}\d{{3}})+{lakhs})"
    return rf"^[-+]?({whole}([{mark}]\d*)?|[{mark}]\d+){_EXPONENT}$"


def tidy(cells: pa.Array) -> pa.Array:
    """Without a currency, with ASCII signs and spaces, and with `(5)` and `5-` as `-5`."""
    if _has_only(cells, b"0123456789.,+-eE") and not pc.any(pc.ends_with(cells, "-")).as_py():
        return cells
    if isinstance(cells, pa.ChunkedArray):
        cells = cells.combine_chunks()
    is_odd = pc.match_substring_regex(cells, "[^0-9.,+eE-]|-$").fill_null(False)
    return pc.replace_with_mask(cells, is_odd, _tidied(cells.filter(is_odd)))


def _tidied(cells: pa.Array) -> pa.Array:
    if pc.all(pc.string_is_ascii(cells)).as_py() is False:
        for fancy, plain in (("[−–—]", "-"), ("[\u00a0\u202f\u2009]", " "), ("’", "'")):
            cells = pc.replace_substring_regex(cells, fancy, plain)
    cells = currencies.removed(cells)
    return pc.replace_substring_regex(cells, _NEGATIVE, r"-\1\2\3")


def are_plain(cells: pa.Array) -> bool:
    """Whether all are digits with at most a minus, a point and an exponent. It is quick."""
    if not _has_only(cells, b"0123456789.+-eE"):
        return False
    try:
        cells.cast(pa.float64())
    except pa.ArrowInvalid:
        return False
    return not pc.any(pc.starts_with(cells, "+")).as_py()


def _has_only(cells: pa.Array, characters: bytes) -> bool:
    """Looks at the bytes of all cells at once. It may say no of a slice that has only those."""
    chunks = cells.chunks if isinstance(cells, pa.ChunkedArray) else [cells]
    return not any(bytes(chunk.buffers()[2] or b"").translate(None, characters) for chunk in chunks)


def is_number(cells: pa.Array, mark: str) -> pa.Array:
    return pc.match_substring_regex(cells, _pattern(mark))


def is_any_number(cells: pa.Array) -> pa.Array:
    cells = tidy(cells)
    return pc.or_(is_number(cells, "."), is_number(cells, ","))


def marks_shown(columns: Iterable[pa.Array]) -> set[str]:
    """The decimal marks that some cell of a column of numbers allows and the other does not."""
    marks = set()
    for cells in map(tidy, columns):
        point, comma = is_number(cells, "."), is_number(cells, ",")
        if pc.all(pc.or_(point, comma)).as_py():
            if pc.any(pc.and_not(point, comma)).as_py():
                marks.add(".")
            if pc.any(pc.and_not(comma, point)).as_py():
                marks.add(",")
    return marks


def with_point(cells: pa.Array, mark: str) -> pa.Array:
    """Cells that are numbers under `mark`, in the spelling that Arrow parses."""
    cells = pc.replace_substring_regex(cells, r"^\+|[, ']" if mark == "." else r"^\+|[. ']", "")
    return pc.replace_substring(cells, ",", ".")


def plain_number(text: str) -> float | None:
    """A finite number with a decimal point and no other mark; None for anything else."""
    try:
        value = float(text)
    except ValueError:
        return None
    return value if math.isfinite(value) and "_" not in text else None


def plain_matrix(lines: list[bytes], separator: bytes, width: int) -> NDArray[np.float64] | None:
    """Lines of `width` plain numbers as a matrix; None if they are anything else.

    All cells go to Arrow as one array of texts, which is far quicker than 9,800 short columns.
    """
    import numpy as np

    text = separator.join([*lines, b""])
    ends = np.flatnonzero(np.frombuffer(text, np.uint8) == ord(separator))
    line_ends = np.cumsum([len(line) + 1 for line in lines]) - 1
    if not np.array_equal(ends[width - 1 :: width], line_ends):
        return None
    offsets = np.concatenate([[0], ends - np.arange(len(ends))])
    is_filled = np.packbits(offsets[1:] > offsets[:-1], bitorder="little")
    buffers = map(pa.py_buffer, (is_filled, offsets, text.translate(None, separator)))
    try:
        cells = pa.Array.from_buffers(pa.large_string(), len(ends), list(buffers))
        values = cells.cast(pa.float64()).to_numpy(zero_copy_only=False)
    except pa.ArrowInvalid:
        return None
    return None if np.isinf(values).any() else values.reshape(len(lines), width)
