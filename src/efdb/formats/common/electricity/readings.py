"""The one shape in which all mix files reach the workspace."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, Any

import pyarrow as pa
import pyarrow.compute as pc

from efdb.formats.common.electricity import times
from efdb.settings import Setting
from efdb.tables.table import Key, Table

if TYPE_CHECKING:
    from efdb.formats.common.electricity.times import Seconds

GAPS = Setting(
    "gaps",
    "skip",
    "What to do where a type that produces has no value",
    ["skip", "interpolate", "zero"],
)
SETTINGS = [*times.SETTINGS, GAPS]
_NO_VALUE = ["nan", "n/a", "na", "n/e", "-", "null"]
# In MW, a million times the power of all plants on Earth.
_MOST = 1e13


def amounts(table: Table, key: Key) -> pa.Array:
    values = table.numbers(key, blank=_NO_VALUE)
    table.refuse(pc.greater(pc.abs(values), _MOST), key, "is too large for generation")
    return values


def output(table: Table, generation: Key, consumption: Key | None) -> pa.Array:
    """A storage plant that consumes and reports no output is pumping: that is no gap."""
    power = amounts(table, generation)
    if consumption is None:
        return power
    return pc.coalesce(power, pc.if_else(pc.greater(amounts(table, consumption), 0), 0.0, None))


def recoded(cells: pa.Array, recode: Callable[[str], str | None]) -> pa.Array:
    """`recode` applied once to each distinct text."""
    encoded = cells.dictionary_encode()
    texts = [recode(text) for text in encoded.dictionary.to_pylist()]
    return pa.array(texts, pa.string()).take(encoded.indices)


def reading_table(table: Table, start: Seconds, end: Seconds, **columns: Any) -> pa.Table:
    """Rows for core.generation_reading, one for each row of `table`. A text fills its column."""
    zeros = pa.repeat(pa.scalar(0, pa.int8()), len(table))
    arrays = {
        name: pa.DictionaryArray.from_arrays(zeros, [cells]) if isinstance(cells, str) else cells
        for name, cells in (columns | {"file": table.label}).items()
    }
    arrays["file_row"] = table.row_numbers
    arrays["period_start"] = pa.array(start, pa.timestamp("s"))
    arrays["period_end"] = pa.array(end, pa.timestamp("s"))
    rows, exists = pa.table(arrays), start != times.SKIPPED
    return rows if exists.all() else rows.filter(exists)


def properties(settings: Mapping[str, str], zone: str, *, has_amounts: bool) -> dict[str, Any]:
    return {"timezone": zone, "gaps": settings["gaps"], "has_amounts": has_amounts}


def loss_table(locations: pa.Array, start: Seconds, losses: pa.Array) -> pa.Table:
    """Rows for core.step_loss, from rows that may repeat a step."""
    moments = pa.array(start, pa.timestamp("s"))
    rows = pa.table({"location": locations, "period_start": moments, "lost": losses})
    rows = rows.filter(pc.and_(pc.greater(losses, 0), pa.array(start != times.SKIPPED)))
    steps = rows.group_by(["location", "period_start"]).aggregate([("lost", "max")])
    return steps.rename_columns({"lost_max": "losses"})
