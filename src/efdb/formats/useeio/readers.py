"""A USEEIO model as an input-output table that carries its own indicators."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

import pyarrow as pa

from efdb.errors import InputError
from efdb.formats.common.mrio import technology
from efdb.formats.common.mrio.cells import PRICE_SETTINGS, axis_rows, cell_rows, price_properties
from efdb.formats.common.reader import Reader
from efdb.formats.common.shapes import flow_table_from_rows, indicator_table
from efdb.formats.useeio.model import Model, find_root
from efdb.messages import counted, note, warn
from efdb.settings import Setting
from efdb.storage.parsed import Parsed
from efdb.tables.source import Source

if TYPE_CHECKING:
    from efdb.formats.common.mrio.cells import Numbers

Tables = Iterator[tuple[str, pa.Table]]

# The files do not state the year of their dollars. That of version 2.0 is from the metadata that
# useeior writes; that of version 1 is efdb's own assumption.
_PRICE_YEARS = {r"v1\.[12]": 2013, r"v2\.[01]": 2012}
_TECHNOLOGY = Setting("technology", None, "Compute A from U and V", tuple(technology.ASSUMPTIONS))


def read(source: Source) -> Parsed:
    model, settings = Model(source), source.options.settings
    name = f"{source.stem} {model.root}"
    year = next((year for mark, year in _PRICE_YEARS.items() if re.search(mark, name)), None)
    properties = price_properties(settings, year, "producer") | {"has_flows": model.has("B")}
    if "price_year" not in properties:
        warn(f"{source.label} does not tell the year of its dollars. Pass --set price_year=YEAR.")
    elif "price_year" not in settings:
        note(f"Going by its version, {source.stem} is in dollars of {year}, at producers' prices.")
    if not model.has("B"):
        warn(
            f"{source.label} lacks the matrix B, its flows per dollar. Its own indicators are read"
            " from D, and no other method can be applied to it."
        )
    counts = {"sector": model.sectors, "flow": model.flows, "indicator": model.indicators}
    properties["summary"] = ", ".join(counted(len(each), noun) for noun, each in counts.items())
    return Parsed(
        _tables(model, settings.get("technology"), properties.get("price_year")), properties
    )


def _tables(model: Model, assumption: str | None, year: int | None) -> Tables:
    import numpy as np

    regions, names, codes = _sector_labels(model.sectors)
    # Stored positions follow the labels, so that a region's sectors are neighbours.
    order = sorted(range(len(names)), key=lambda at: (regions[at], names[at]))
    places: list[int] = np.argsort(order).tolist()
    requirements = _requirements(model, assumption)
    yield cell_rows("A", places, places, requirements)
    yield axis_rows(
        "sector",
        [names[at] for at in order],
        region=[regions[at] for at in order],
        code=[codes[at] for at in order],
        unit=["USD"] * len(order),
        is_isolated=~np.logical_or(requirements.any(axis=0), requirements.any(axis=1))[order],
    )
    yield from _extensions(model, places)
    if year:
        yield from _prices(model, regions, codes, year)


def _sector_labels(sectors: list[dict[str, Any]]) -> tuple[list[str], list[str], list[str]]:
    regions = [str(each.get("location") or "US") for each in sectors]
    codes = [str(each.get("code") or each["id"]) for each in sectors]
    uses = Counter(zip(regions, (each["name"] for each in sectors), strict=True))
    names = [
        each["name"] if uses[region, each["name"]] == 1 else f"{each['name']} ({code})"
        for each, region, code in zip(sectors, regions, codes, strict=True)
    ]
    return regions, names, codes


def _requirements(model: Model, assumption: str | None) -> Numbers:
    size = len(model.sectors)
    if model.has("A") and not assumption:
        return model.matrix("A", size, size)
    make = model.matrix("V", None, size)
    use, outputs = model.matrix("U")[:size, : len(make)], None
    if use.shape != (size, len(make)):
        raise InputError(f"{model.label}: U has fewer commodities or industries than V.")
    if model.has("x") and model.has("q"):
        outputs = (model.matrix("x", len(make), 1)[:, 0], model.matrix("q", size, 1)[:, 0])
    return technology.per_product(use, make, assumption or "industry", model.label, outputs)


def _extensions(model: Model, places: list[int]) -> Tables:
    """Without B, each indicator is a stressor of its own, beside the flows."""
    import numpy as np

    units = {each["name"]: each.get("unit") for each in model.indicators}
    if len(units) < len(model.indicators):
        raise InputError(f"{model.label} has two indicators of one name. Rename one.")
    ids = Counter(each.get("uuid") for each in model.flows)
    flows = [
        {
            "flow_id": each["uuid"] if each.get("uuid") and ids[each["uuid"]] == 1 else each["id"],
            "name": each.get("flowable") or each.get("name") or each["id"],
            "context": each.get("context")
            or "/".join(each.get(key) or "" for key in ("category", "subCategory")),
            "unit": each.get("unit") or "unit",
        }
        for each in model.flows
    ]
    factors = model.matrix("C", len(units), len(flows)) if flows else np.zeros((len(units), 0))
    stressors, key = flows, "B"
    if not model.has("B"):
        key, factors = "D", np.hstack([factors, np.eye(len(units))])
        stressors = [
            {"flow_id": label, "name": label, "context": "", "unit": unit or "unit"}
            for label, unit in units.items()
        ]
        flows = flows + stressors
    amounts = model.matrix(key, len(stressors), len(places))
    yield cell_rows("S", list(range(len(stressors))), places, amounts)
    yield axis_rows(
        "stressor", [s["flow_id"] for s in stressors], unit=[s["unit"] for s in stressors]
    )
    yield "flow", flow_table_from_rows(flows)
    yield "indicator", indicator_table(units)
    rows, columns = np.nonzero(factors)
    cells = {
        "flow_id": pa.array([flow["flow_id"] for flow in flows]).take(columns),
        "indicator": pa.array(list(units)).take(rows),
        "value": factors[rows, columns],
    }
    yield "factor", pa.table(cells)


def _prices(model: Model, regions: list[str], codes: list[str], year: int) -> Tables:
    """Rho and Phi have a column for each year, unlabelled. In the model's own, Rho is 1."""
    import numpy as np

    if not model.has("Rho"):
        return
    ratios = model.matrix("Rho", len(codes), None)
    (own,) = np.nonzero(np.isclose(ratios, 1).all(axis=0))
    if len(own) != 1:
        warn(f"{model.label}: the years of Rho and Phi cannot be told, so they were not read.")
        return
    sectors, years = np.indices(ratios.shape).reshape(2, -1)
    rows = {
        "item_id": pa.array(codes).take(sectors),
        "location": pa.array(regions).take(sectors),
        "year": years - own[0] + year,
        "price_ratio": ratios.ravel(),
    }
    if model.has("Phi"):
        rows["producer_share"] = model.matrix("Phi", *ratios.shape).ravel()
    yield "item_price", pa.table(rows)


READERS = [
    Reader(
        "useeio",
        "mrio",
        "A USEEIO model with its flows and indicators, as a folder or zip of JSON",
        read,
        lambda source: bool(find_root(source)),
        settings=[_TECHNOLOGY, *PRICE_SETTINGS],
    )
]
