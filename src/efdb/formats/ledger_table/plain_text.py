"""Lets DuckDB total a large CSV file in place, on trial.

Nothing is repaired here. A row that the shared table reader might read otherwise loses its item,
and one such row sends the whole run the careful way, with its results and its errors.
"""

import re
from pathlib import Path

from efdb.errors import InputError
from efdb.formats.ledger_table.layout import Layout
from efdb.ledger.request import LABEL_SEPARATOR
from efdb.ledger.rows import PlainText
from efdb.storage.session import as_literal, quote_text
from efdb.tables.columns import fold_header
from efdb.tables.parquet_files import literal_path

LEAST_BYTES = 2**25
_SAMPLE_BYTES = 2**16
_DATE, _CLOCK = r"\d{4}-\d\d-\d\d", r"[ T]\d\d:\d\d"
# The first time shows its shape, which all must have: what tells it apart, its clock and its kind.
_AS_MOMENT = "epoch(try_cast({0} as timestamp))"
_TIMES = {
    _DATE: ("true", "epoch(try_cast({0} as date)) + 43200", "date"),
    _DATE + _CLOCK: ("{0}[14] = ':'", _AS_MOMENT, "local"),
    _DATE + _CLOCK + r":\d\d": ("{0}[17] = ':'", _AS_MOMENT, "local"),
    _DATE + _CLOCK + r":\d\dZ": ("ends_with({0}, 'Z')", _AS_MOMENT, "instant"),
    _DATE + _CLOCK + r":\d\d[-+]\d\d(:\d\d)?": ("{0}[20] in ('+', '-')", _AS_MOMENT, "instant"),
    r"1\d{9}": ("starts_with({0}, '1')", "try_cast({0} as uinteger)", "instant"),
}


def plain_text(layout: Layout) -> PlainText | None:
    """None unless the ledger is large, and the start of each file is plain."""
    request, inputs = layout.request, layout.inputs
    paths = [each for each in inputs.sources if isinstance(each, Path) and each.suffix == ".csv"]
    if len(paths) < len(inputs.sources) or sum(p.stat().st_size for p in paths) < LEAST_BYTES:
        return None
    is_special = inputs.time_format or inputs.read_options or request.has_shared
    if (
        is_special
        or request.engine != "duckdb"
        or any(map(request.default, ("time", "item", "quantity")))
    ):
        return None
    from efdb.tables.totals import ANY_LABEL

    try:
        queries = [_query(path, layout, ANY_LABEL) for path in paths]
    except InputError:
        return None
    return PlainText(" union all ".join(map(str, queries)), ANY_LABEL) if all(queries) else None


def _query(path: Path, layout: Layout, total_label: str) -> str | None:
    from efdb.tables.delimited import DelimitedGrid

    with path.open("rb") as stream:
        sample = stream.read(_SAMPLE_BYTES).removeprefix(b"\xef\xbb\xbf").rpartition(b"\n")[0]
    if b"\0" in sample or sample.decode(errors="ignore").encode() != sample:
        return None
    grid = DelimitedGrid(sample, str(path))
    header = grid.header(layout.columns)
    rows = [row.cells for row in grid.possible_headers() if row.delimiter == header.delimiter]
    if header.index or header.delimiter != "," or len(rows) < 2 or len(rows[1]) != len(rows[0]):
        return None
    found = {
        key: header.cells.index(name) for key, name in layout.find(header.cells, str(path)).items()
    }
    if "date" in found or len({fold_header(cell) for cell in header.cells}) < len(header.cells):
        return None
    cells = {key: f"c{index}" for key, index in found.items()}
    is_whole = " and ".join(f"{cell} notnull" for cell in cells.values())
    checks = [
        f"not contains({cells['quantity']}, '_')",
        f"if({is_whole}, true, regexp_matches(c0, {quote_text(total_label)}) is not true)",
    ]
    clock, kind = "null", "instant"
    if layout.reads_time and "time" in cells:
        first, time = rows[1][found["time"]], cells["time"]
        if not (shape := next((s for p, s in _TIMES.items() if re.fullmatch(p, first)), None)):
            return None
        clock, kind = shape[1].format(time), shape[2]
        checks += [f"strlen({time}) = {len(first)}", shape[0].format(time), "clock notnull"]
    request = layout.request
    labels = [
        f"coalesce({cells.get(key, 'null')}, {quote_text(request.default(name) or '')})"
        for key, name in zip(request.label_keys, request.labels, strict=True)
    ]
    columns = {
        "file": quote_text(str(path)),
        "file_row": "0",
        **{key: f"{cells.get(key, 'null')}::varchar" for key in ("id", "time", "location", "unit")},
        "quantity": f"try_cast({cells['quantity']} as double)",
        "clock": f"({clock})::double",
        "item": f"if({' and '.join(checks)}, {cells['item']}, null)",
        "time_kind": quote_text(kind),
        "weight": "1.0::double",
        "label": f" || {quote_text(LABEL_SEPARATOR)} || ".join(labels) or "null::varchar",
    }
    types = ", ".join(f"c{index}: 'varchar'" for index in range(len(header.cells)))
    return (
        f"select {', '.join(f'{cell} as {name}' for name, cell in columns.items())}"
        f" from read_csv({as_literal(literal_path(path))}, columns = {{{types}}}, header = true,"
        " auto_detect = false, hive_partitioning = false,"
        """ delim = ',', quote = '"', escape = '"')"""
    )
