"""The impact of one unit of each product of an inventory, over its supply chain."""

import numpy as np
import pyarrow as pa
from threadpoolctl import threadpool_limits

from efdb.errors import InputError, some
from efdb.inventory import (
    background,
    balances,
    checks,
    findings,
    gaps,
    link_findings,
    mappings,
    trace,
)
from efdb.inventory.choices import SYSTEM_SETTINGS
from efdb.inventory.model import Model, read_model
from efdb.inventory.reach import Reach
from efdb.inventory.system import SingularError, System
from efdb.mapping.assessment import Request
from efdb.mapping.kinds import is_method_mapping
from efdb.messages import counted, progress, warn
from efdb.settings import Setting, resolve
from efdb.storage import catalog, lookups
from efdb.storage.catalog import Dataset
from efdb.storage.queries import query
from efdb.storage.session import Session

SETTINGS = [
    *SYSTEM_SETTINGS,
    Setting("trace", "auto", "The items to trace: auto, all, none, or names and ids split by ;"),
    Setting("top", "10", "How many contributors to keep for a score, or all"),
]


def assess(session: Session, request: Request) -> Dataset:
    inventory, method = request.subject, request.method
    settings = resolve(SETTINGS, request.settings, "an inventory")
    top = trace.top_count(settings["top"])
    has_flows = bool(lookups.count(session, "exchange", inventory.id, "flow_id"))
    if not (has_flows or request.backgrounds):
        raise InputError(
            f"'{inventory.name}' has no elementary exchanges. To score its inputs, name the"
            " database or result that has them with --background."
        )
    checks.refuse_strange_units(session, inventory, with_products=True)
    source = None
    if has_flows:
        source = mappings.factor_source(session, inventory, method, request.matching)
    elif not (is_method_mapping(method) or lookups.count(session, "indicator", method.id)):
        raise InputError(f"'{method.name}' is of kind {method.kind}, and has no indicators.")
    inputs = request.inputs
    if is_method_mapping(method):
        method = mappings.side(session, method, "target")
        inputs.append(("method", method))
    elif source and source != method:
        inputs.append(("mapping", source))
    properties = {"subject_kind": "inventory", "mapping": source and source.name, **settings}
    if request.backgrounds:
        properties["backgrounds"] = ", ".join(each.name for each in request.backgrounds)
    result = catalog.add_computed(
        session,
        request.name,
        "result",
        inputs=inputs,
        stages=["identity", "impact"],
        properties=properties,
    )
    _store_working(session, result, inventory, method, source, settings)
    if request.backgrounds:
        background.link(session, result, inventory, request.backgrounds)
    _refuse_idle(session, result)
    traced = trace.chosen_items(session, result, settings["trace"])
    progress("Solving")
    model = read_model(session, result, inventory)
    # The solves are many and small; on a busy machine, BLAS threads mostly wait for each other.
    with threadpool_limits(1, "blas"):
        system = _system(session, result, model)
        _store_scores(session, result, model, system)
        progress("Tracing supply chains")
        trace.store(session, result, model, system, traced, top)
        progress("Weighing the gaps")
        gaps.store(session, result, inventory, source, model, system, traced, top)
    reach = Reach(session, result.id, inventory.id, model)
    if request.backgrounds:
        background.report(session, result, inventory, request.backgrounds, reach)
        model.supplies.report()
    facts = link_findings.report(session, result, inventory.id, settings["allocation"], reach)
    facts |= findings.report(session, result)
    balances.report(session, result, inventory, method, reach)
    items, indicators = counted(system.size, "item"), counted(len(model.indicators), "indicator")
    summary = f"{items} of {inventory.name} on {indicators} of {method.name}"
    return catalog.describe(session, result, summary, {**facts, "traced_items": len(traced)})


def _store_working(
    session: Session,
    result: Dataset,
    inventory: Dataset,
    method: Dataset,
    source: Dataset | None,
    settings: dict[str, str],
) -> None:
    key = result.id
    progress("Finding factors")
    session.insert(
        "indicator",
        key,
        "select * exclude (dataset_id) from core.indicator where dataset_id = ?",
        method.id,
    )
    if source:
        factors = f"from impact.site_factor({inventory.id}, {source.id})"
        session.insert("applied_factor", key, factors)
    if "backgrounds" not in result.properties:
        found = lookups.count(session, "applied_factor", key, "coalesce(value, low)")
        checks.refuse_factorless(session, inventory, method, found)
    progress("Linking activities")
    outputs = f"from impact.output({inventory.id}, ?, treatable := ?)"
    session.insert("output", key, outputs, settings["allocation"], settings["treatable"])
    links = query(
        "inventory/links",
        result_id=key,
        inventory_id=inventory.id,
        linking=settings["link"],
        treatable=settings["treatable"],
    )
    session.insert("link", key, *links)


def _refuse_idle(session: Session, result: Dataset) -> None:
    """An activity that makes nothing leaves A singular. Alone, it only has no score."""
    needed = session.column(*query("inventory/fatal_zero_outputs", result_id=result.id))
    if needed:
        raise InputError(
            f"The system is singular: the output of {some(map(repr, needed))} is zero. Give each"
            " of these activities the amount of its reference product."
        )


def _system(session: Session, result: Dataset, model: Model) -> System:
    def names(items: list[int]) -> str:
        labels = session.column(*query("inventory/item_labels", result_id=result.id, items=items))
        return some(labels, 10)

    try:
        system = System(model.requirements)
    except SingularError as error:
        raise InputError(
            f"The system is singular: the loop of {names(error.items)} uses up all that it makes."
            " Correct the amounts or providers of these activities. With --set link=others an"
            " activity is never guessed to supply itself; with link=provider nothing is guessed."
        ) from None
    if unproductive := system.unproductive_items():
        warn(
            f"The loop through {names(unproductive)} uses more than it makes, which gives it and"
            " its users scores of the wrong sign. Check those amounts."
        )
    return system


def _store_scores(session: Session, result: Dataset, model: Model, system: System) -> None:
    scores = system.embodied(model.direct)
    if not np.isfinite(scores).all():
        raise InputError("A score is too large for a number. Check the amounts and factors.")
    items, places = np.indices(scores.shape).reshape(2, -1)
    rows = {
        "item_key": items,
        "indicator": pa.array(model.indicators).take(places),
        "value": scores.ravel() + 0.0,  # no negative zeros
    }
    with session.registered("score", pa.table(rows)):
        session.insert("impact", result.id, *query("inventory/impact_rows", result_id=result.id))
