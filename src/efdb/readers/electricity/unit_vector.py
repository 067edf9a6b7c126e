"""EcoDynElec's functional unit vector: a row for each `Type_COUNTRY`, a column per indicator."""

import re
from itertools import pairwise

from efdb.errors import InputError, some
from efdb.generation_types import is_known_type
from efdb.messages import note
from efdb.parsed import Parsed
from efdb.readers.electricity.grids import PANDAS_INDEX, own_columns, top_rows
from efdb.readers.electricity.names import OTHER, location_of, split_name, type_name
from efdb.readers.electricity.vector_tables import VectorRow, parsed_vector
from efdb.readers.flows import factor_columns
from efdb.readers.reader import Reader
from efdb.readers.source import Source
from efdb.readers.tables.columns import fold_header
from efdb.readers.tables.grid import Grid, Header

_NUMBER = re.compile(r"[-+−]?[\d.,' ]+([eE][-+]?\d+)?")
_WORD = re.compile(r"[^\W\d_]")


def _first_column(row: Header) -> int:
    return next(index for index, cell in enumerate(row.cells) if cell)


def _locate(source: Source) -> tuple[Grid, list[str], int] | None:
    """The sheet, its header, and the index of the column of names."""
    for grid, rows in top_rows(source):
        for above, row in pairwise(rows):
            if above.delimiter != row.delimiter:
                continue
            is_last = above.cells[-1] == PANDAS_INDEX and len(above.cells) == len(row.cells)
            index = len(row.cells) - 1 if is_last else _first_column(row)
            name = split_name(row.cells[index])
            if not name or not (is_last or any(above.cells[index + 1 :])):
                continue
            rest = [cell for place, cell in enumerate(row.cells) if cell and place != index]
            if name == ("Mix", OTHER) or (
                rest and all(map(_NUMBER.fullmatch, rest)) and is_known_type(name[0])
            ):
                return grid, above.cells, index
    return None


def read(source: Source) -> Parsed:
    found = _locate(source)
    if not found:
        raise InputError(
            f"{source.label} is not a functional unit vector. It needs a header with the"
            " indicators, and under it rows named Mix_Other, Biomass_AT and the like."
        )
    grid, header, name_index = found
    if _NUMBER.fullmatch(header[-1]) and split_name(header[name_index]):
        raise InputError(f"{grid.label} has no header. Add a first row that names the indicators.")
    table = grid.table(own_columns(header))
    indexes = {}
    for index in range(len(table.header)):
        if index == name_index:
            continue
        cells = table.text(index)
        if cells.null_count == len(cells) or all(
            cell is None or (_WORD.match(cell) and len(cell) > 3) for cell in cells.to_pylist()
        ):
            if table.header[index]:
                note(f"{table.label}: the column {table.header[index]!r} has no numbers; not read.")
        elif not table.header[index]:
            raise InputError(
                f"{table.label}: column {index + 1} has no header. Name its indicator."
            )
        else:
            indexes[table.header[index]] = index
    if not indexes:
        raise InputError(f"{table.label} has no numbers under {some(filter(None, header))}.")
    values = {label: table.numbers(i, blank=["nan"]).to_pylist() for label, i in indexes.items()}
    rows: dict[tuple[str, str], VectorRow] = {}
    for at, name in enumerate(table.text(name_index, required=True).to_pylist()):
        kind, _, suffix = type_name(name).rpartition("_")
        if not split_name(name):
            table.fail(at, name_index, "does not end in a country. Write it as in Fossil_Gas_AT")
        stored = {label: cells[at] for label, cells in values.items() if cells[at] is not None}
        row = VectorRow(kind, suffix, f"row {table.row_numbers[at]}", stored)
        earlier = rows.setdefault((fold_header(kind), location_of(suffix)), row)
        if earlier.stored != stored:
            table.fail(at, name_index, f"is also in {earlier.place}, with other values. Keep one")
    units = factor_columns.units_of(indexes, factor_columns.read_units(source.options))
    return parsed_vector(list(rows.values()), units)


READER = Reader(
    "unit-vector",
    "vector",
    "EcoDynElec's functional unit vector: impacts per kWh by type and country",
    read,
    lambda source: _locate(source) is not None,
)
