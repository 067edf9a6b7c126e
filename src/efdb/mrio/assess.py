"""`efdb assess` on an input-output table."""

from collections.abc import Mapping

import numpy as np

from efdb.errors import InputError, some, suggestion
from efdb.mapping.assessment import Request
from efdb.messages import counted, progress, warn
from efdb.mrio import links, regions
from efdb.mrio.drivers import load_drivers
from efdb.mrio.footprint import footprint, trace
from efdb.mrio.results import Store
from efdb.mrio.settings import resolve_settings
from efdb.mrio.table import Indexes, Table
from efdb.storage import catalog, lookups
from efdb.storage.catalog import Dataset
from efdb.storage.session import Session


def assess(session: Session, request: Request) -> Dataset:
    is_lc_impact = request.method.format == links.LC_IMPACT
    settings = resolve_settings(request.settings, is_lc_impact=is_lc_impact)
    subject = Table(session, request.subject)
    is_national = subject.producer_count == 1 or request.subject.format == "useeio"
    if (
        is_national
        and "Y" not in subject.matrices
        and not request.settings.keys() & {"variant", "multiplier"}
    ):
        settings["variant"] = "direct"
    tables = _tables(session, request, subject, settings)
    for doubt in (each for table in tables for each in table.dataset.properties.get("doubts", ())):
        warn(doubt)
    chosen = _chosen_sectors(subject, settings.get("breakdown", ""))
    route, inputs = links.choose_route(session, request)
    result = catalog.add_computed(
        session,
        request.name,
        "result",
        inputs=inputs,
        stages=["identity", "impact"],
        properties={"subject_kind": "mrio", "settings": settings},
    )
    links.link_stressors(session, request, result, route)
    regions.locate_factors(session, request, result)
    drivers = load_drivers(session, result, tables)
    if not (drivers.is_regional.any() or len(chosen)):
        tables = tables[:1]  # where a driver occurs then makes no difference
    ignore_negative = settings["negative_demand"] == "ignore"
    traces = [trace(table, drivers, chosen, ignore_negative=ignore_negative) for table in tables]
    values = footprint(traces[0], traces[-1], drivers, chosen, settings)
    if not np.isfinite(values.values).all():
        sector = int(np.argwhere(~np.isfinite(values.values))[0][1])
        raise InputError(
            f"In '{request.subject.name}', the impact of {subject.label(sector)} is too large a"
            " number. Look for a sector with stressors and almost no output."
        )
    progress("Storing the result")
    store = Store(session, result, subject, drivers)
    store.impacts(values)
    store.accounts(traces[0])
    if len(chosen):
        store.breakdown(values, chosen)
    store.prices()
    store.caveats(values)
    store.doubts(values, traces[0], settings)
    indicators = lookups.count(session, "indicator", result.id)
    summary = (
        f"{request.subject.name} by {request.method.name}: {counted(len(subject), 'item')},"
        f" {counted(indicators, 'indicator')}"
    )
    return catalog.describe(session, result, summary)


def _tables(
    session: Session, request: Request, subject: Table, settings: Mapping[str, str]
) -> list[Table]:
    """The subject, and then the origin if it is another table."""
    tables = [subject]
    if request.origin and request.origin.id != request.subject.id:
        tables.append(Table(session, request.origin))
        for table, other in (tables, tables[::-1]):
            if extra := sorted(set(table.sectors) - set(other.sectors)):
                labels = some((repr(" / ".join(sector)) for sector in extra), 3)
                raise InputError(
                    f"'{table.dataset.name}' has {labels}, unlike '{other.dataset.name}'. The"
                    " origin table needs the regions and products of the subject."
                )
    if settings["variant"] == "consumption" and "Y" not in tables[-1].matrices:
        raise InputError(
            f"'{tables[-1].dataset.name}' has no final demand Y. Pass --variant direct."
        )
    return tables


def _chosen_sectors(table: Table, names: str) -> Indexes:
    """The sectors of `Wheat; FI/Paddy rice`. A product's own name may have a semicolon."""
    known: dict[str, list[int]] = {}
    for sector, (region, product) in enumerate(table.sectors):
        for name in (product, f"{region}/{product}"):
            known.setdefault(_folded(name), []).append(sector)
    parts = [part.strip() for part in names.split(";") if part.strip()]
    chosen: set[int] = set()
    while parts:
        starts = (count for count in range(len(parts), 0, -1) if _folded(*parts[:count]) in known)
        if not (count := next(starts, 0)):
            raise InputError(
                f"'{table.dataset.name}' has no product '{parts[0]}' to break down."
                f"{suggestion(parts[0], table.products)}"
            )
        chosen.update(known[_folded(*parts[:count])])
        parts = parts[count:]
    return np.array(sorted(chosen), np.intp)


def _folded(*parts: str) -> str:
    return "".join(";".join(parts).casefold().split())
