"""EcoDynElec's mix: a row for each time, a column for each `Type_COUNTRY`."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING

import pyarrow as pa

from efdb.errors import InputError, some
from efdb.formats.common.electricity import readings, steps
from efdb.formats.common.electricity.grids import find_header, own_columns
from efdb.formats.common.electricity.names import OTHER, is_surely_generation, split_name
from efdb.formats.common.electricity.times import SKIPPED, Clock
from efdb.formats.common.flows.factor_columns import is_mostly_numbers
from efdb.formats.common.reader import Reader
from efdb.messages import counted, note, warn
from efdb.settings import Setting
from efdb.storage.parsed import Parsed
from efdb.tables.columns import Column, locate
from efdb.tables.countries import country_code, location_of
from efdb.tables.source import Source
from efdb.tables.table import Table

if TYPE_CHECKING:
    from numpy import float64
    from numpy.typing import NDArray

    # By (type, country), with NaN for a blank cell.
    Values = dict[tuple[str, str], NDArray[float64]]

# pandas stores an unnamed index as the last column of a Parquet file.
_PANDAS_INDEX = "__index_level_0__"
_TIME = Column(
    "time",
    ["time", "datetime", "timestamp", "date", "time_utc", "period_start", "start", _PANDAS_INDEX],
)
# How far rounded shares may be from adding up to one.
_TOLERANCE = 0.02
# Shares that add up to more than one, and to no more than this, include grid losses.
_MOST_WITH_LOSSES = 1.25


def _is_header(cells: list[str]) -> bool:
    """Most of the columns must be generation, or a table that mentions one would pass."""
    filled = [cell for cell in cells if cell]
    spaced = sum(is_surely_generation(cell.replace(" ", "_")) for cell in filled)
    if len(cells) < 2 or not (spaced > 1 or any(map(is_surely_generation, filled))):
        return False
    others = [cell for cell in filled if not split_name(cell)]
    is_data = any(not re.search(r"[^\W\deE]", cell) for cell in others)
    unknown = [cell for cell in others if not locate([_TIME], [cell])]
    return not is_data and 2 * len(unknown) <= len(filled)


def _is_any_header(cells: list[str]) -> bool:
    return any(map(split_name, cells[1:]))


def read(source: Source) -> Parsed:
    import numpy as np

    found = find_header(source, _is_header) or find_header(source, _is_any_header)
    if not found:
        raise InputError(
            f"{source.label} is not a mix. It needs a column of times, and then columns named"
            " Nuclear_FR, Solar_FR and the like."
        )
    table = found[0].table(own_columns(found[1]))
    table.require_rows()
    settings = source.options.settings
    time_index = _time_index(table)
    values = _without_subtotals(table, _values(table, time_index))
    is_blank = np.isnan(list(values.values())).all(axis=0)
    clock = Clock(settings)
    start = clock.read(table, time_index, is_blank=pa.array(is_blank))
    clock.announce(table.label)
    end, exists = start.copy(), start != SKIPPED
    start[exists], end[exists] = steps.periods(
        start[exists], clock.zone, settings.get("step"), table.label
    )
    unit = settings.get("values") or _unit(table, values)
    hours = np.maximum(end - start, 1) / 3600
    tables, losses = [], []
    for location, own in _by_location(source, values, has_shares=unit == "shares").items():
        if unit == "shares":
            has_losses = settings["losses"] == "keep" and _has_losses(own)
            if has_losses:
                lost = _totals(own) - 1
                note(
                    f"{table.label}: the shares of {location} add up to about"
                    f" {1 + np.median(lost[lost > 0]):.3g}, so they include grid losses, which are"
                    " kept. --set losses=drop scales them to 1."
                )
                places = pa.repeat(location, len(table))
                losses.append(("step_loss", readings.loss_table(places, start, pa.array(lost))))
            own = _completed(table, location, own, has_losses=has_losses)
        for (kind, origin), cells in own.items():
            power = pa.array(cells / hours if unit == "MWh" else cells, from_pandas=True)
            rows = readings.reading_table(
                table,
                start,
                end,
                location=location,
                generation_type=kind,
                origin=origin,
                power=power,
            )
            tables.append(rows)
    return Parsed(
        [("generation_reading", pa.concat_tables(tables)), *losses],
        readings.properties(settings, clock.name, has_amounts=unit != "shares")
        | {"has_losses": bool(losses)},
    )


def _time_index(table: Table) -> int:
    """The column headed as a time, or else the first that has anything in it."""
    filled = (i for i in range(len(table.header)) if table.text(i).null_count < len(table))
    index = locate([_TIME], table.header).get("time", next(filled))
    if is_surely_generation(table.header[index]):
        raise InputError(f"{table.label} has no times. Put them in a first column, headed 'time'.")
    return index


def _values(table: Table, time_index: int) -> Values:
    values: Values = {}
    passed = []
    for index, header in enumerate(table.header):
        if index == time_index or not (header or table.text(index).null_count < len(table)):
            continue
        if name := split_name(header):
            key = name[0], location_of(name[1])
            if key in values:
                raise InputError(f"{table.label} has two columns for {header}. Keep one.")
            values[key] = readings.amounts(table, index).to_numpy(zero_copy_only=False)
        elif header and is_mostly_numbers(table.text(index)) and not _is_total(header):
            raise InputError(
                f"{table.label}: the column '{header}' does not end in a country. Name it as in"
                " Fossil_Gas_AT, or remove it."
            )
        else:
            passed.append(repr(header) if header else f"column {index + 1}")
    if passed:
        note(f"{table.label}: {some(passed)} not read, being no type of generation.")
    return values


def _is_total(header: str) -> bool:
    return header.casefold() in ("sum", "total")


def _totals(values: Values) -> NDArray[float64]:
    import numpy as np

    return np.nansum(list(values.values()), axis=0)


def _add_up_to(whole: float, values: Values) -> bool:
    """Whether most rows with any generation have that sum."""
    totals = _totals(values)
    totals = totals[totals > 0]
    return bool(len(totals) and (abs(totals / whole - 1) <= _TOLERANCE).mean() > 0.5)


def _has_losses(values: Values) -> bool:
    """Whether all rows with any generation add up to a little more than 1."""
    totals = _totals(values)
    totals = totals[totals > 0]
    return bool(len(totals) and totals.min() > 1.005 and totals.max() <= _MOST_WITH_LOSSES)


def _without_subtotals(table: Table, values: Values) -> Values:
    """EcoDynElec's tracking can leave `Mix_FR` beside the French types of which it is the sum."""
    detailed = {country for kind, country in values if kind != "Mix"}
    subtotals = [
        (kind, country) for kind, country in values if kind == "Mix" and country in detailed
    ]
    if subtotals:
        names = some("_".join(key) for key in subtotals)
        note(f"{table.label}: {names} not read, since the types of that country have columns too.")
    return {key: cells for key, cells in values.items() if key not in subtotals}


def _by_origin(values: Values) -> dict[str, Values]:
    parts: dict[str, Values] = {}
    for key, cells in values.items():
        parts.setdefault(key[1], {})[key] = cells
    return parts


def _unit(table: Table, values: Values) -> str:
    parts = _by_origin(values).values()
    if (
        _has_losses(values)
        or all((_totals(part) <= 1 + _TOLERANCE).all() for part in parts)
        or any(
            _add_up_to(whole, values) or all(_add_up_to(whole, part) for part in parts)
            for whole in (1, 100)
        )
    ):
        return "shares"
    note(f"{table.label}: values are read as MWh per step. --set values=MW or shares changes that.")
    return "MWh"


def _by_location(source: Source, values: Values, *, has_shares: bool) -> dict[str, Values]:
    """One country's mix with its imports, or the generation of several side by side."""
    if country := source.options.settings.get("country"):
        return {location_of(country): values}
    parts = _by_origin(values)
    countries = sorted(parts.keys() - {OTHER})
    if len(countries) == 1:
        return {countries[0]: values}
    is_apart = not has_shares or any(
        all(_add_up_to(whole, part) for part in parts.values()) for whole in (1, 100)
    )
    if is_apart and OTHER not in parts:
        note(
            f"{source.label} is read as the generation of {counted(len(parts), 'country')}. If it"
            " is one country's supply with its imports, pass --set country=CODE."
        )
        return parts
    # In a file's name, `at` or `de` in lower case is more likely a word than a country.
    words = re.split(r"[\W_]+", source.stem)
    named = {country_code(word) or word for word in words} & set(countries)
    if len(named) == 1:
        note(
            f"{source.label} is read as the mix of {some(named)}, going by its name. If it is"
            " another country's, pass --set country=CODE."
        )
        return {named.pop(): values}
    raise InputError(
        f"{source.label} mixes generation from {some(sorted(parts), 8)}. Say which country it"
        " supplies with --set country=CODE."
    )


def _completed(table: Table, location: str, shares: Values, *, has_losses: bool) -> Values:
    """A blank among shares that already make the whole is zero; other blanks are gaps."""
    import numpy as np

    whole = 100 if _add_up_to(100, shares) else 1
    totals = _totals(shares) / whole
    has_blank = np.isnan(list(shares.values())).any(axis=0)
    is_off = (abs(totals - 1) > _TOLERANCE) & (totals > 0) & ~has_blank
    if is_off.any() and not has_losses:
        first = int(is_off.argmax())
        warn(
            f"{table.place(first)}: the shares of {location} add up to {totals[first] * whole:.4g},"
            f" not {whole}. In {counted(int(is_off.sum()), 'row')} they were scaled to the whole."
        )
    is_whole = abs(totals - 1) < 1e-6
    return {key: np.where(is_whole & np.isnan(own), 0, own) for key, own in shares.items()}


READER = Reader(
    "ecodynelec-mix",
    "mix",
    "EcoDynElec's mix: shares or amounts, a column for each type and country",
    read,
    lambda source: find_header(source, _is_header) is not None,
    settings=[
        *readings.SETTINGS,
        steps.SETTING,
        Setting("country", None, "The country that a mix with imports supplies"),
        Setting("values", None, "What the numbers are", ["shares", "MWh", "MW"]),
        Setting("losses", "keep", "Where shares add up to over 1", ["keep", "drop"]),
    ],
)
