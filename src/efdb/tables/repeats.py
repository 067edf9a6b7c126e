"""Rows that a reader will add up, although a column that it ignores tells them apart."""

from functools import reduce

import pyarrow as pa
import pyarrow.compute as pc

from efdb.errors import some
from efdb.messages import counted, warn
from efdb.tables.columns import fold_header
from efdb.tables.table import Table

# A reader keeps these with a row, but they do not make it another thing.
_NO_IDENTITY = ("unit", "comment")
_KEY = "key "


def report(table: Table) -> None:
    if (rows := _telling_cells(table)) is not None:
        _report(table, rows, rows)


class RepeatsInBlocks:
    """The same for a file in blocks, of which it keeps only hashes."""

    def __init__(self) -> None:
        self._hashes: list[pa.Table] = []

    def add(self, table: Table) -> None:
        if (rows := _telling_cells(table)) is None:
            return
        self._table, names = table, rows.column_names
        keys = [_hashed(rows[name]) for name in names if name.startswith(_KEY)]
        hashes = {_KEY: reduce(lambda total, key: pc.add(pc.multiply(total, 1_000_003), key), keys)}
        hashes |= {name: _hashed(rows[name]) for name in names if name.isdigit()}
        self._hashes.append(pa.table(hashes | {"row": pc.add(rows["row"], table.shift)}))

    def report(self) -> None:
        if not self._hashes:
            return
        import numpy as np

        rows = pa.concat_tables(self._hashes, promote_options="default")
        keys = np.sort(rows[_KEY].to_numpy())
        repeated = pa.array(np.unique(keys[1:][keys[1:] == keys[:-1]]))
        _report(self._table, rows, rows.filter(pc.is_in(rows[_KEY], repeated)))


def _hashed(cells: pa.ChunkedArray) -> pa.Array:
    encoded = cells.combine_chunks().dictionary_encode()
    hashes = pa.array(map(hash, encoded.dictionary.to_pylist()), pa.int64())
    return hashes.take(encoded.indices).fill_null(1)


def _telling_cells(table: Table) -> pa.Table | None:
    """What makes a row the thing it is, and the ignored columns under their indexes."""
    amounts = [column.key for column in table.columns if column.is_amount]
    weighed = {fold_header(header) for c in table.columns for header in c.told_apart_by}
    further = [i for i in table.other_indexes() if fold_header(table.header[i]) not in weighed]
    ignored = [*further, *([table.index("comment")] if "comment" in table else [])]
    keys = [c.key for c in table.columns if c.key not in (*amounts, *_NO_IDENTITY)]
    if not (amounts and ignored and keys):
        return None
    identity = {_KEY + key: pc.utf8_lower(table.text(key)) for key in keys}
    cells = {str(index): table.text(index) for index in ignored}
    return pa.table(identity | cells | {"row": table.row_numbers})


def _report(table: Table, rows: pa.Table, suspects: pa.Table) -> None:
    ignored = [int(name) for name in rows.column_names if name.isdigit()]
    every = pc.CountOptions("all")
    groups = suspects.group_by([name for name in rows.column_names if name.startswith(_KEY)])
    counts = groups.aggregate(
        [("row", "min"), ("row", "max"), *((str(i), "count_distinct", every) for i in ignored)]
    )
    differing = {i: counts.filter(pc.field(f"{i}_count_distinct") > 1) for i in ignored}
    # A year or a scenario says more than a running number, and has fewer values.
    telling = sorted(
        (index for index in ignored if len(differing[index])),
        key=lambda index: pc.count_distinct(rows[str(index)], mode="all").as_py(),
    )
    if telling:
        repeats = differing[telling[0]].sort_by("row_min")
        names = some((repr(table.header[index] or f"column {index + 1}") for index in telling), 3)
        warn(
            f"{table.label}: rows that differ in {names}, which efdb ignores, count as repeats of"
            f" one thing in {counted(len(repeats), 'case')}, such as rows {repeats['row_min'][0]}"
            f" and {repeats['row_max'][0]}. If they are not to be taken together, keep one of them"
            " or put the difference in their names."
        )
