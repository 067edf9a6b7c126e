"""Rewrites an inventory's elementary exchanges onto another flow list."""

from collections.abc import Sequence

from efdb.errors import InputError, some
from efdb.inventory import checks, mappings
from efdb.mapping.assessment import Matching
from efdb.mapping.conventions import Conventions
from efdb.mapping.kinds import has_factors, is_list_mapping, is_method_mapping
from efdb.messages import counted, note, progress, warn
from efdb.storage import catalog, identity, lookups
from efdb.storage.catalog import Dataset
from efdb.storage.queries import query
from efdb.storage.session import Session


def convert(
    session: Session,
    inventory: Dataset,
    target: Dataset,
    *,
    name: str | None = None,
    method: Dataset | None = None,
    rules: Sequence[Dataset] = (),
    profile: str = "safe",
    conventions: Conventions | None = None,
    groups: bool = True,
) -> Dataset:
    """Store the converted inventory with its log. `target` is a flow list, or a mapping."""
    if name == inventory.name:
        raise InputError(f"The converted inventory needs another name than '{name}'.")
    if not lookups.count(session, "exchange", inventory.id, "flow_id"):
        raise InputError(f"'{inventory.name}' has no elementary exchanges.")
    checks.refuse_strange_units(session, inventory, with_products=False)
    mapping = _mapping(session, inventory, target, Matching(rules, profile, conventions, groups))
    scoring = Matching(conventions=conventions, groups=groups)
    flow_list = mappings.side(session, mapping, "target")
    inputs = [("subject", inventory), ("mapping", mapping)]
    if mapping != target:
        inputs.append(("list", target))
    if method:
        before = _factor_source(session, inventory, method, scoring)
        inputs += [("compared with", used) for used in {d.id: d for d in (method, before)}.values()]
    converted = catalog.add_computed(
        session,
        name or f"{inventory.name}_on_{target.name}",
        "inventory",
        inputs=inputs,
        stages=["identity", "impact"],
        properties={
            "converted_from": inventory.name,
            "list_name": flow_list.properties.get("list_name") or flow_list.name,
            "mapping": mapping.name,
            "compared_with": method.name if method else None,
        },
    )
    progress("Converting exchanges")
    _rewrite(session, converted, inventory, mapping, flow_list)
    _check_amounts(session, converted, inventory, mapping)
    summary = _report(session, converted, inventory, flow_list)
    converted = catalog.describe(session, converted, summary)
    if method:
        progress("Scoring before and after")
        _compare(session, converted, inventory, method, before, scoring)
    return converted


def _mapping(session: Session, inventory: Dataset, target: Dataset, matching: Matching) -> Dataset:
    if is_list_mapping(target):
        if target.is_computed and (changes := catalog.why_stale(session, target)):
            warn(f"'{target.name}' is out of date: {changes}.")
        return mappings.given_mapping(session, inventory, target, matching)
    if has_factors(target):
        raise InputError(
            f"'{target.name}' has factors, and is not a flow list. To score '{inventory.name}'"
            " with it, use `efdb assess`."
        )
    return mappings.mapping_onto(session, inventory, target, matching)


def _rewrite(
    session: Session, converted: Dataset, inventory: Dataset, mapping: Dataset, flow_list: Dataset
) -> None:
    key = converted.id

    def copy(table: str, origin: Dataset, condition: str = "true") -> None:
        session.insert(
            table,
            key,
            f"select * exclude (dataset_id) from core.{table}"
            f" where dataset_id = {origin.id:d} and {condition}",
        )

    session.insert(
        "conversion", key, f"from impact.placed_conversion({inventory.id}, {mapping.id})"
    )
    copy("activity", inventory)
    if not lookups.count(session, "conversion", key, "target_flow_id"):
        _refuse_empty(session, converted, inventory, flow_list)
    copy("product", inventory)
    copy("exchange", inventory, "flow_id is null")
    session.insert(
        "exchange", key, f"from impact.converted_exchange({key}, {inventory.id}, {flow_list.id})"
    )
    session.insert("allocation", key, f"from impact.converted_allocation({key}, {inventory.id})")
    for table, column, user in (
        ("flow", "flow_id", "exchange"),
        ("flowable", "flowable_key", "flow"),
        ("context", "context_key", "flow"),
    ):
        copy(
            table,
            flow_list,
            f"{column} in (select {column} from core.{user} where dataset_id = {key})",
        )
    identity.refresh(session)


def _refuse_empty(
    session: Session, converted: Dataset, inventory: Dataset, flow_list: Dataset
) -> None:
    ((example, is_withheld),) = session.rows(
        *query("conversion/first_outcome", converted_name=converted.name)
    )
    advice = "Give --rules for the other side." if is_withheld else "Is it the wrong list?"
    raise InputError(
        f"No flow of '{inventory.name}' can be converted to '{flow_list.name}'; for example,"
        f" {example}. {advice}"
    )


def _check_amounts(
    session: Session, converted: Dataset, inventory: Dataset, mapping: Dataset
) -> None:
    """Nothing is lost or gained but by a factor, and a factor that does so is named."""
    if unlogged := session.rows(
        *query("conversion/unlogged", converted_id=converted.id, inventory_id=inventory.id)
    ):
        cases = (f"{flow!r} in {activity!r}" for activity, flow in unlogged)
        warn(f"The amounts of {some(cases, 3)} differ from the log. Do not rely on them.")
    changes = session.rows(
        *query("conversion/unconserved", converted_id=converted.id, inventory_id=inventory.id)
    )
    splits, singles = (
        [f"{name!r} ({total * 100:.6g}%)" for name, total, is_split in changes if is_split == kind]
        for kind in (True, False)
    )
    if splits:
        warn(
            f"The parts of {counted(len(splits), 'split flow')} do not add up to the whole:"
            f" {some(splits, 3)}. Check the factors of the mapping. See v1.conversion."
        )
    if singles:
        note(
            f"A factor beyond the units changes the amount of {counted(len(singles), 'flow')}:"
            f" {some(singles, 3)}. See v1.conversion."
        )
    checks.note_changed_properties(session, mapping)


def _report(session: Session, converted: Dataset, inventory: Dataset, flow_list: Dataset) -> str:
    counts = query("conversion/counts", converted_id=converted.id)
    total, dropped, outcomes = session.rows(*counts)[0]
    if dropped:
        kinds = ", ".join(f"{number:,} {outcome}" for outcome, number in outcomes.items())
        warn(f"Dropped {counted(dropped, 'exchange')}: {kinds}. See the log, or v1.conversion.")
    return (
        f"{inventory.name} on {flow_list.name}: {total - dropped:,} of"
        f" {counted(total, 'elementary exchange')} converted"
    )


def _factor_source(
    session: Session, inventory: Dataset, method: Dataset, scoring: Matching
) -> Dataset:
    """A mapping onto a method serves the side that is on its list; the other is mapped anew."""
    if is_method_mapping(method) and not mappings.is_on_list(session, inventory, method):
        method = mappings.side(session, method, "target")
    matching = Matching() if is_method_mapping(method) else scoring
    return mappings.factor_source(session, inventory, method, matching)


def _compare(
    session: Session,
    converted: Dataset,
    inventory: Dataset,
    method: Dataset,
    before: Dataset,
    scoring: Matching,
) -> None:
    after = _factor_source(session, converted, method, scoring)
    own = mappings.side(session, method, "target") if is_method_mapping(method) else method
    session.insert(
        "indicator",
        converted.id,
        "select * exclude (dataset_id) from core.indicator where dataset_id = ?",
        own.id,
    )
    found = session.insert(
        "conversion_score",
        converted.id,
        f"from impact.conversion_score({converted.id}, {inventory.id}, {before.id}, {after.id})",
    )
    checks.refuse_factorless(session, inventory, own, found)
    flows = session.column(
        *query("conversion/flows_with_difference", converted_name=converted.name)
    )
    if flows:
        warn(
            f"Under '{method.name}' the conversion changes the score of"
            f" {counted(len(flows), 'flow')}: {some(flows, 3)}. See v1.conversion_difference."
        )
    else:
        note(f"Under '{method.name}' every score is the same before and after.")
